# What users give as their data, as one plain data frame.

# A matrix or a data frame within a column becomes columns of its own.
flattened <- function(frame) {
  parts <- Map(function(name, column) {
    if (is.null(dim(column))) {
      if (is.list(column) && !inherits(column, "POSIXlt")) {
        fail(sprintf("The column '%s' is a list. Unnest it, or drop it.", name))
      }
      return(stats::setNames(list(column), name))
    }
    inner <- colnames(column)
    if (is.null(inner)) inner <- seq_len(ncol(column))
    own <- flattened(as.data.frame(column))
    stats::setNames(
      as.list(own), if (ncol(own) == 1) name else paste(name, inner, sep = ".")
    )
  }, names(frame), frame)
  list2DF(unlist(unname(parts), recursive = FALSE), nrow(frame))
}

# The declared missing values of haven's columns become NA. Labels stay.
uncoded <- function(column) {
  if (!inherits(column, "haven_labelled")) return(column)
  codes <- as.vector(unclass(column))
  range <- attr(column, "na_range")
  gaps <- codes %in% attr(column, "na_values")
  if (length(range) == 2) gaps <- gaps | (codes >= range[1] & codes <= range[2])
  structure(replace(codes, which(gaps), NA), labels = attr(column, "labels"))
}

# Each frame of a list is a group.
stacked <- function(frames, group) {
  if (sum(nzchar(names(frames))) < length(frames)) {
    names(frames) <- paste0("group", seq_along(frames))
  }
  frames <- lapply(frames, as_frame)
  all <- unique(unlist(lapply(frames, names)))
  if (group %in% all) {
    fail(sprintf(
      "Each frame of a list is a group, so none may have a column '%s'.", group
    ))
  }
  columns <- lapply(stats::setNames(all, all), function(name) {
    first <- Find(function(frame) name %in% names(frame), frames)[[name]]
    parts <- lapply(unname(frames), function(frame) {
      own <- frame[[name]]
      if (is.null(own)) first[rep(NA_integer_, nrow(frame))] else own
    })
    if (!all(vapply(parts, is.factor, TRUE))) {
      parts <- lapply(parts, as.vector)
    }
    structure(do.call(c, parts), labels = attr(first, "labels", exact = TRUE))
  })
  rows <- vapply(frames, nrow, 0L)
  columns[[group]] <- factor(rep(names(frames), rows), unique(names(frames)))
  list2DF(columns)
}

as_frame <- function(data, group = "group") {
  tables <- is.list(data) && !is.data.frame(data) && length(data) > 0 &&
    all(vapply(data, function(own) length(dim(own)) == 2, TRUE))
  if (tables) return(stacked(data, group))
  frame <- as.data.frame(data)
  plain <- function(own) is.atomic(own) && is.null(attributes(own))
  if (all(vapply(frame, function(own) plain(own) || is.factor(own), TRUE))) {
    return(list2DF(as.list(frame), nrow(frame)))
  }
  frame <- flattened(frame)
  frame[] <- lapply(frame, uncoded)
  frame
}

# Returns the options that give the labels of haven's codes.
value_labels <- function(frame) {
  unlist(Map(function(name, column) {
    labels <- attr(column, "labels", exact = TRUE)
    labels <- labels[!is.na(labels)]
    if (length(names(labels)) > 0) {
      paste0("--label=", name, "=", as_words(labels), "=", names(labels))
    }
  }, names(frame), frame), use.names = FALSE)
}
