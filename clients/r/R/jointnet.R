# The calls that users make.

field <- function(items, name) vapply(items, `[[`, "", name)

# Names get back the outer spaces that reading takes off.
respelt <- function(table, names) {
  for (column in intersect(name_columns, names(table))) {
    at <- match(table[[column]], trimws(names))
    table[[column]][!is.na(at)] <- names[at[!is.na(at)]]
  }
  table
}

as_fit <- function(answer, names = character()) {
  texts <- list(
    edges = NULL, nodes = NULL, pairs = "verdict", associations = NULL,
    differences = NULL, coefficients = NULL, variables = c("type", "label"),
    lagged = NULL, "lagged-pairs" = "verdict"
  )
  for (own in answer$fit$tables) {
    words <- Filter(function(column) !column$numeric, own$columns)
    texts[[own$name]] <- field(words, "name")
  }
  files <- file.path(answer$folder, paste0(names(texts), ".csv"))
  tables <- Map(function(own, file) {
    respelt(read_table(file, own), names)
  }, texts[file.exists(files)], files[file.exists(files)])
  notices <- sapply(
    c("level", "code", "message"), field,
    items = answer$notices, simplify = FALSE
  )
  structure(c(tables, list(
    folder = answer$folder, info = answer$fit,
    notices = as.data.frame(notices), lines = unlist(answer$summary)
  )), class = "jointnet")
}

analyse <- function(command, data, options, progress) {
  work <- tempfile("jointnet-")
  dir.create(file.path(work, "input"), recursive = TRUE)
  unwanted <- work
  on.exit(unlink(unwanted, recursive = TRUE))
  words <- if (is.character(data) && !is.matrix(data)) {
    normalizePath(data, mustWork = FALSE)
  } else {
    data <- as_frame(data, c(options[["group"]], "group")[1])
    file <- write_frame(data, file.path(work, "input", "data.csv"))
    c(file, dialect, typed(data, options), value_labels(data))
  }
  out <- c(options[["out"]], file.path(work, "fit"))[1]
  options[["out"]] <- path.expand(out)
  words <- c(command, words, flags(options, file.path(work, "input")))
  answer <- run(words, progress)
  fit <- as_fit(answer, as.character(names(data)))
  unwanted <- file.path(work, "input")
  warn(answer)
  fit
}

jointnet <- function(data, ..., progress = interactive()) {
  analyse("fit", data, list(...), progress)
}

jointnet_compare <- function(data, ..., progress = interactive()) {
  analyse("compare", data, list(...), progress)
}

jointnet_load <- function(folder) {
  as_fit(run(c("summary", normalizePath(folder, mustWork = FALSE))))
}

jointnet_plan <- function(fit = NULL, ..., out = tempfile("jointnet-"),
                          progress = interactive()) {
  options <- flags(list(..., out = path.expand(out)), tempdir())
  answer <- run(c("plan", fit$folder, options), progress)
  structure(list(
    plan = read_table(file.path(answer$folder, "plan.csv"), NULL),
    least_rows = c(answer$leastRows, NA)[1],
    figure = file.path(answer$folder, "plan.svg"),
    lines = unlist(answer$summary)
  ), class = "summary.jointnet")
}

jointnet_plugins <- function(...) {
  answer <- run(c("plugins", flags(list(...), tempdir())))
  kinds <- c("methods", "penalties", "tuners", "solvers", "analyses")
  all <- unlist(unname(answer[kinds]), recursive = FALSE)
  data.frame(
    kind = rep(kinds, lengths(answer[kinds])),
    name = field(all, "name"),
    description = field(all, "description"),
    parameters = vapply(all, function(own) {
      toString(field(own$parameters, "name"))
    }, "")
  )
}
