# What can be done with a fit.

print.jointnet <- function(x, ...) {
  lines <- x$lines[!grepl("^Converged +yes", x$lines)]
  writeLines(sub("^(Method .*?)(, with| and) solver .*", "\\1", lines))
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
  given <- with_groups(list(data = newdata, options = list(...)))
  newdata <- as_frame(newdata)
  file <- write_frame(given$data, file.path(work, "data.csv"))
  out <- file.path(work, "filled.csv")
  options <- flags(c(given$options, out = out), work)
  options <- c(value_labels(newdata), options)
  warn(run(
    c("predict", tables_folder(object), file, dialect, options),
    typed = names(list(...))
  ))
  filled <- list2DF(read_cells(read_bytes(out)))
  newdata <- lengthened(newdata, filled)
  for (name in unique(object$nodes$variable)) {
    newdata[[name]] <- as_numbers(filled[[trimws(name)]])
  }
  newdata
}
