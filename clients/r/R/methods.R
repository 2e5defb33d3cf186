# What can be done with a fit.

print.jointnet <- function(x, ...) {
  writeLines(x$lines[!startsWith(x$lines, "Note: ")])
  invisible(x)
}

summary.jointnet <- function(object, ...) {
  warnings <- object$notices$message[object$notices$level == "warning"]
  lines <- c(object$lines, sprintf("Warning: %s", warnings))
  structure(list(lines = lines), class = "summary.jointnet")
}

print.summary.jointnet <- function(x, ...) {
  writeLines(x$lines)
  invisible(x)
}

# RStudio's viewer shows only files in the session's temporary folder.
plot.jointnet <- function(x, ...) {
  page <- tempfile("jointnet-", fileext = ".html")
  if (!file.copy(file.path(x$folder, "report.html"), page)) {
    fail("The fit's folder is gone. Fit again, and keep it with out = \"DIR\".")
  }
  getOption("viewer", utils::browseURL)(page)
  invisible(page)
}

predict.jointnet <- function(object, newdata, ...) {
  work <- tempfile("jointnet-")
  dir.create(work)
  on.exit(unlink(work, recursive = TRUE))
  newdata <- as.data.frame(newdata)
  file <- write_frame(newdata, file.path(work, "data.csv"))
  out <- file.path(work, "filled.csv")
  options <- flags(list(..., out = out), work)
  warn(run(c("predict", object$folder, file, dialect, options)))
  filled <- read_cells(out)
  for (name in unique(object$nodes$variable)) {
    newdata[[name]] <- as_numbers(filled[[trimws(name)]])
  }
  newdata
}

each_group <- function(fit, make) {
  sapply(unique(fit$nodes$group), function(group) {
    make(
      fit$edges[fit$edges$group == group, -1],
      fit$nodes[fit$nodes$group == group, -1]
    )
  }, simplify = FALSE)
}

jointnet_weights <- function(fit) {
  each_group(fit, function(edges, nodes) {
    names <- nodes$variable
    weights <- matrix(0, length(names), length(names))
    dimnames(weights) <- list(names, names)
    weights[cbind(edges$source, edges$target)] <- edges$weight
    weights + t(weights)
  })
}

# igraph's own reader of data frames takes the name "NA" for a gap.
jointnet_graphs <- function(fit) {
  each_group(fit, function(edges, nodes) {
    graph <- igraph::add_vertices(
      igraph::make_empty_graph(directed = FALSE), nrow(nodes),
      attr = c(list(name = nodes$variable), nodes[-1])
    )
    igraph::add_edges(
      graph, match(rbind(edges$source, edges$target), nodes$variable),
      attr = c(edges[-(1:2)], list(absolute_weight = abs(edges$weight)))
    )
  })
}
