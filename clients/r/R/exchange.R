# Data frames and arguments as files and options, and tables back again.

dialect <- c(
  "--delimiter=comma", "--decimal=point", "--encoding=UTF-8", "--frame",
  "--exact-labels"
)

name_columns <- c(
  "group", "source", "target", "variable", "response", "predictor"
)

# R's own reading of numbers can be wrong in the last bit.
as_numbers <- function(cells) {
  cells[cells == ""] <- "null"
  text <- paste0("[", paste(cells, collapse = ","), "]")
  if (!all(grepl("^(null$|-?[0-9])", cells)) || !jsonlite::validate(text)) {
    return(replace(cells, cells == "null", NA))
  }
  as.numeric(jsonlite::parse_json(text, simplifyVector = TRUE))
}

# Each number gets the digits that give it back exactly.
as_words <- function(values) {
  words <- if (is.logical(values)) {
    tolower(values)
  } else {
    enc2utf8(as.character(values))
  }
  if (is.double(values) && !is.object(values)) {
    finite <- which(is.finite(values))
    words[finite] <- sprintf("%.15g", values[finite])
    rounded <- finite[as_numbers(words[finite]) != values[finite]]
    words[rounded] <- sprintf("%.17g", values[rounded])
  }
  replace(words, is.na(values), "")
}

joined <- function(values) {
  paste(gsub(",", "\\,", as_words(values), fixed = TRUE), collapse = ",")
}

write_frame <- function(frame, file) {
  cells <- function(values) {
    words <- as_words(values)
    if (is.numeric(values)) words else sprintf('"%s"', gsub('"', '""', words))
  }
  rows <- do.call(paste, c(unname(lapply(frame, cells)), sep = ","))
  header <- paste(cells(names(frame)), collapse = ",")
  writeLines(c(header, rows), file, useBytes = TRUE)
  file
}

# Returns the options that keep the factors' levels and their order.
typed <- function(frame, options) {
  roles <- c(
    "subject", "cluster", "strata", "row_weights", "row.weights", "time", "day",
    "ignore", "moderator", "numeric", "ordinal", "categorical"
  )
  group <- options[["group"]]
  group <- if (is.null(group)) "group" else group
  spoken <- c(group, unlist(strsplit(group, ",")), "subject")
  spoken <- c(spoken, unlist(options[roles]))
  unlist(lapply(names(Filter(is.factor, frame)), function(name) {
    used <- levels(droplevels(frame[[name]]))
    used <- used[!is.na(used) & nzchar(trimws(used))]
    kind <- if (is.ordered(frame[[name]])) "--ordinal=" else "--categorical="
    if (identical(name, group) && is.null(options[["order"]])) {
      # A condition on the rows may leave a group without any.
      if (is.null(options[["where"]])) paste0("--order=", used)
    } else if (!name %in% spoken && length(used) > 1) {
      c(paste0(kind, name), paste0("--levels=", name, "=", joined(used)))
    }
  }))
}

# Returns arguments as options: case_drop = 10 is --case-drop=10.
flags <- function(options, folder) {
  if (sum(nzchar(names(options))) < length(options)) {
    fail("Each option needs a name, as in bootstrap = 200.")
  }
  unlist(Map(function(key, value) {
    flag <- paste0("--", gsub("[_.]", "-", key), "=")
    if (is.data.frame(value)) {
      paste0(flag, write_frame(value, file.path(folder, paste0(key, ".csv"))))
    } else if (key %in% c("set", "grid", "levels") && !is.null(names(value))) {
      paste0(flag, names(value), "=", vapply(value, joined, ""))
    } else if (key %in% c("levels", "group") && length(value) > 1) {
      paste0(flag, joined(value))
    } else if (length(value) > 0) {
      paste0(flag, as_words(value))
    }
  }, names(options), options), use.names = FALSE)
}

unguarded <- function(names) sub("^'", "", names)

read_cells <- function(file) {
  table <- utils::read.csv(
    file,
    colClasses = "character", na.strings = character(), check.names = FALSE,
    encoding = "UTF-8"
  )
  stats::setNames(table, unguarded(names(table)))
}

# Reads a result's table. A name stays text, even "NA" or "007".
read_table <- function(file, texts) {
  table <- read_cells(file)
  table[] <- Map(function(name, cells) {
    flag <- name %in% c("shared", "supported", "reversed")
    if (flag && all(cells %in% c("true", "false"))) {
      cells == "true"
    } else if (name %in% c(name_columns, texts)) {
      unguarded(cells)
    } else {
      as_numbers(cells)
    }
  }, names(table), table)
  table
}
