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

# Returns the files by their names, as in knitr::include_graphics(x$overview).
jointnet_figures <- function(fit, folder = tempfile(), format = "png", ...) {
  options <- flags(list(..., figures = path.expand(folder)), tempdir())
  files <- unlist(run(c("report", fit$folder, options))$figures)
  files <- files[tools::file_ext(files) == match.arg(format, c("png", "svg"))]
  as.list(stats::setNames(files, tools::file_path_sans_ext(basename(files))))
}

# Adds the rows that were forecast, with their columns of the types given.
lengthened <- function(given, filled) {
  added <- filled[-seq_len(nrow(given)), , drop = FALSE]
  if (nrow(added) == 0) return(given)
  later <- given[rep(1, nrow(added)), , drop = FALSE]
  later[] <- Map(function(column, cells) {
    cells <- unguarded(cells)
    if (is.numeric(column)) return(as_numbers(cells))
    if (inherits(column, "POSIXt")) {
      return(as.POSIXct(sub("T", " ", cells), c(attr(column, "tzone"), "")[1]))
    }
    if (inherits(column, "Date")) return(as.Date(cells))
    column[match(cells, trimws(as_words(column)))]
  }, given, added[trimws(names(given))])
  rownames(later) <- NULL
  rbind(given, later, make.row.names = FALSE)
}

predict.jointnet <- function(object, newdata, ...) {
  work <- tempfile("jointnet-")
  dir.create(work)
  on.exit(unlink(work, recursive = TRUE))
  newdata <- as_frame(newdata)
  file <- write_frame(newdata, file.path(work, "data.csv"))
  out <- file.path(work, "filled.csv")
  options <- c(value_labels(newdata), flags(list(..., out = out), work))
  warn(run(c("predict", object$folder, file, dialect, options)))
  filled <- read_cells(out)
  newdata <- lengthened(newdata, filled)
  for (name in unique(object$nodes$variable)) {
    newdata[[name]] <- as_numbers(filled[[trimws(name)]])
  }
  newdata
}

each_group <- function(fit, lagged, make) {
  edges <- fit$edges
  if (lagged) {
    if (is.null(fit[["lagged"]])) fail("The fit has no lagged effects.")
    edges <- fit[["lagged"]][fit[["lagged"]]$estimate != 0, ]
    edges$weight <- ifelse(is.na(edges$weight), edges$estimate, edges$weight)
  }
  sapply(unique(fit$nodes$group), function(group) {
    make(
      edges[edges$group == group, -1],
      fit$nodes[fit$nodes$group == group, -1]
    )
  }, simplify = FALSE)
}

jointnet_weights <- function(fit, lagged = FALSE) {
  each_group(fit, lagged, function(edges, nodes) {
    names <- nodes$variable
    weights <- matrix(0, length(names), length(names))
    dimnames(weights) <- list(names, names)
    weights[cbind(edges$source, edges$target)] <- edges$weight
    if (lagged) weights else weights + t(weights)
  })
}

# igraph's own reader of data frames takes the name "NA" for a gap.
jointnet_graphs <- function(fit, lagged = FALSE) {
  each_group(fit, lagged, function(edges, nodes) {
    graph <- igraph::add_vertices(
      igraph::make_empty_graph(directed = lagged), nrow(nodes),
      attr = c(list(name = nodes$variable), nodes[-1])
    )
    igraph::add_edges(
      graph, match(rbind(edges$source, edges$target), nodes$variable),
      attr = c(edges[-(1:2)], list(absolute_weight = abs(edges$weight)))
    )
  })
}
