# Draws a fit on the current device, in the places and colours of its report.

ink <- "#1d2733"
undecided <- "#b4bcc6"
group_colours <- c(
  "#009e73", "#e69f00", "#56b4e9", "#d55e00", "#999933", "#332288"
)

# Returns the legend's words for a pair's edges, and their colour.
edge_kind <- function(own, groups, which) {
  verdict <- if (which == "supported") own$verdict[1] else ""
  if (length(groups) == 1) {
    signs <- list(c("positive", "#0072b2"), c("negative", "#d55e00"))
    signs[[1 + (own$weight[1] < 0)]]
  } else if (own$reversed[1]) {
    c("opposite signs", "#cc3399")
  } else if (verdict == "shared") {
    c("shared by all groups", ink)
  } else if (verdict == "undecided") {
    c("supported in some, undecided in others", undecided)
  } else if (nrow(own) == length(groups)) {
    c("in every group's fit", ink)
  } else if (nrow(own) > 1 || length(groups) > length(group_colours)) {
    c("only in some groups", "#882255")
  } else {
    group <- as.character(own$group)
    c(paste("only in", group), group_colours[match(group, groups)])
  }
}

draw_network <- function(edges, places, groups, which, title) {
  widest <- max(abs(edges$weight), 0)
  edges <- edges[edges$group %in% groups & edges$source %in% places$name &
                   edges$target %in% places$name, ]
  old <- graphics::par(mar = c(3.5, 0.5, 2, 0.5), xpd = NA)
  on.exit(graphics::par(old))
  graphics::plot.new()
  graphics::plot.window(c(-0.12, 1.12), c(0, 1.05))
  graphics::title(title, cex.main = 1)
  keys <- NULL
  pairs <- split(edges, pair_key(edges))
  kinds <- lapply(pairs, edge_kind, groups, which)
  for (e in order(vapply(kinds, function(kind) kind[2] != undecided, TRUE))) {
    own <- pairs[[e]]
    ends <- places[match(c(own$source[1], own$target[1]), places$name), ]
    dashed <- length(groups) > 1 && !own$reversed[1] && sum(own$weight) < 0
    graphics::lines(ends$x, ends$y,
      col = kinds[[e]][2], lty = 1 + dashed,
      lwd = 0.7 + 5 * mean(abs(own$weight)) / widest
    )
    keys <- rbind(keys, c(kinds[[e]], 1), if (dashed) c("negative", ink, 2))
  }
  named <- nrow(places) <= 60
  graphics::points(places$x, places$y,
    pch = 21, bg = "#f4f6f8", col = ink, cex = if (named) 1.8 else 0.6
  )
  if (named) graphics::text(places$x, places$y, places$name, pos = 3, cex = 0.8)
  keys <- unique(keys)
  if (length(keys) > 0) {
    graphics::legend(0.5, -0.05, keys[, 1],
      col = keys[, 2], lty = as.integer(keys[, 3]), lwd = 2, bty = "n",
      xjust = 0.5, ncol = 2, cex = 0.75
    )
  }
}

draw <- function(fit, figure, group, which) {
  figure <- match.arg(figure, c("overview", "networks"))
  which <- c(which, if (is.null(fit[["pairs"]])) "fit" else "supported")[1]
  drawing <- reported(fit)$drawing
  places <- data.frame(
    name = unique(fit$nodes$variable)[1 + unlist(drawing$variables)],
    x = unlist(drawing$layouts[[1]][[1]]),
    y = 1 - unlist(drawing$layouts[[1]][[2]])
  )
  edges <- edges_of(fit, which)
  edges$group <- as.character(edges$group)
  keys <- pair_key(edges)
  edges$reversed <- if (which == "supported") {
    keys %in% pair_key(fit$pairs)[fit$pairs$reversed]
  } else {
    keys %in% intersect(keys[edges$weight < 0], keys[edges$weight > 0])
  }
  groups <- unique(as.character(fit$nodes$group))[seq_along(fit$info$groups)]
  if (!is.null(group)) groups <- known_group(fit, group)
  title <- if (which == "fit") "Edges of the fit" else "Supported edges"
  if (figure == "overview" && is.null(group)) {
    draw_network(edges, places, groups, which, title)
  } else {
    if (length(groups) > 1) {
      old <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(groups))))
      on.exit(graphics::par(old))
    }
    for (own in groups) {
      draw_network(edges, places, own, which, paste(title, "in", own))
    }
  }
  invisible(places)
}

# RStudio's viewer shows only files in the session's temporary folder.
plot.jointnet <- function(x, y = NULL, group = NULL, which = NULL, ...) {
  if (length(c(y, group, which)) > 0 ||
        isTRUE(getOption("knitr.in.progress"))) {
    return(draw(x, c(y, "overview")[1], group, which))
  }
  page <- tempfile("jointnet-", fileext = ".html")
  if (!file.copy(file.path(x$folder, "report.html"), page)) {
    fail("The fit's folder has no report. Fit again.")
  }
  getOption("viewer", utils::browseURL)(page)
  invisible(page)
}
