# Data frames and arguments as files and options, and tables back again.

dialect <- c(
  "--delimiter=comma", "--decimal=point", "--encoding=UTF-8", "--frame",
  "--exact-labels"
)

name_columns <- c(
  "group", "source", "target", "variable", "response", "predictor",
  "other_group", "other_variable", "other_source", "other_target"
)

flag_columns <- c("shared", "supported", "reversed", "absent", "equal")

# Returns cells as numbers, or NULL if some are none. R's own reading of
# numbers can be wrong in the last bit.
parse_numbers <- function(cells) {
  numbers <- suppressWarnings(as.numeric(cells))
  finite <- is.finite(numbers)
  if (!all(finite | cells %in% c("", "Infinity", "-Infinity"))) return(NULL)
  json <- paste0("[", paste(cells[finite], collapse = ","), "]")
  exact <- tryCatch(jsonlite::parse_json(json), error = function(e) NULL)
  if (!is.null(exact)) replace(numbers, finite, as.numeric(unlist(exact)))
}

as_numbers <- function(cells) {
  numbers <- parse_numbers(cells)
  if (is.null(numbers)) replace(cells, cells == "", NA) else numbers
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
    # Measurements that never repeat label nothing, so may have spare digits.
    if (is.double(values) && !is.object(values) && !anyNA(values) &&
          !anyDuplicated(values)) {
      return(sprintf("%.17g", values))
    }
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

unguarded <- function(names) {
  guarded <- startsWith(names, "'")
  if (any(guarded)) names[guarded] <- substring(names[guarded], 2)
  names
}

# Returns the cells of a table's bytes, as a list of columns.
read_cells <- function(bytes) {
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  cells <- function(what, ...) {
    scan(connection, what, ...,
      sep = ",", quote = "\"", na.strings = character(), quiet = TRUE,
      encoding = "UTF-8", blank.lines.skip = FALSE
    )
  }
  header <- unguarded(cells("", nlines = 1))
  stats::setNames(cells(as.list(header), multi.line = FALSE), header)
}

read_bytes <- function(file) readBin(file, "raw", file.size(file))

# Reads a result's table. A name stays text, even "NA" or "007".
read_table <- function(bytes, texts) {
  table <- read_cells(bytes)
  rows <- length(table[[1]])
  flags <- names(table) %in% flag_columns
  flags[flags] <- vapply(table[flags], function(cells) {
    all(cells == "true" | cells == "false")
  }, TRUE)
  named <- names(table) %in% c(name_columns, texts) & !flags
  rest <- which(!flags & !named)
  table[flags] <- lapply(table[flags], `==`, "true")
  table[named] <- lapply(table[named], unguarded)
  # All numbers are read at once, which is far quicker for a small table.
  numbers <- parse_numbers(as.character(unlist(table[rest], use.names = FALSE)))
  table[rest] <- if (is.null(numbers)) {
    lapply(table[rest], as_numbers)
  } else {
    lapply(seq_along(rest) - 1, function(a) numbers[a * rows + seq_len(rows)])
  }
  structure(table, row.names = .set_row_names(rows), class = "data.frame")
}
