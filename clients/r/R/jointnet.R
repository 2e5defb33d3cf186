# The calls that users make.

field <- function(items, name) vapply(items, `[[`, "", name)

# Names get back the outer spaces that reading takes off, and groups that came
# as a vector their type.
respelt <- function(table, names, groups) {
  for (column in if (length(names) > 0) intersect(name_columns, names(table))) {
    at <- match(table[[column]], trimws(names))
    table[[column]][!is.na(at)] <- names[at[!is.na(at)]]
  }
  for (column in if (length(groups) > 0) c("group", "other_group")) {
    at <- match(table[[column]], trimws(as_words(groups)))
    if (column %in% names(table) && !anyNA(at)) table[[column]] <- groups[at]
  }
  table
}

as_fit <- function(answer, names = character(), groups = NULL) {
  texts <- list(
    edges = NULL, nodes = NULL, pairs = "verdict", associations = NULL,
    differences = NULL, coefficients = NULL, variables = c("type", "label"),
    lagged = NULL, "lagged-pairs" = "verdict"
  )
  for (own in answer$fit$tables) {
    numeric <- vapply(own$columns, `[[`, TRUE, "numeric")
    texts[[own$name]] <- field(own$columns[!numeric], "name")
  }
  files <- read_files(answer$folder)
  texts <- texts[paste0(names(texts), ".csv") %in% names(files)]
  spaced <- names[startsWith(names, " ") | endsWith(names, " ")]
  tables <- Map(function(own, bytes) {
    respelt(read_table(bytes, own), spaced, groups)
  }, texts, files[paste0(names(texts), ".csv")])
  twins <- tables[grep("-", names(tables), fixed = TRUE)]
  names(twins) <- chartr("-", "_", names(twins))
  notices <- sapply(
    c("level", "code", "message"), field,
    items = answer$notices, simplify = FALSE
  )
  structure(
    c(tables, list(
      folder = answer$folder, info = answer$fit, notices = list2DF(notices),
      lines = unlist(answer$summary)
    ), twins),
    files = files, key = basename(tempfile("jointnet-")), class = "jointnet"
  )
}

analyse <- function(command, data, options, progress) {
  options <- options[lengths(options) > 0]
  input <- list(command = command, data = data, options = options)
  work <- tempfile("jointnet-")
  dir.create(work)
  on.exit(unlink(work, recursive = TRUE))
  given <- input
  words <- if (is.character(data) && !is.matrix(data)) {
    input$data <- normalizePath(data, mustWork = FALSE)
  } else {
    given <- with_groups(with_design(given))
    options <- given$options
    file <- write_frame(given$data, file.path(work, "data.csv"))
    c(file, dialect, typed(given$data, options), value_labels(given$data))
  }
  variables <- as.character(names(given$data))
  options[["nodes"]] <- node_table(options[["nodes"]], variables)
  if (is.list(options[["sets"]])) {
    options[["sets"]] <- sets_file(options[["sets"]], work)
  }
  report <- !is.null(options[["out"]])
  out <- c(options[["out"]], file.path(work, "fit"))[1]
  options[["out"]] <- path.expand(out)
  words <- c(command, words, flags(options, work))
  answer <- run(words, progress, names(input$options), report)
  fit <- structure(as_fit(answer, variables, given$groups), input = input)
  warn(answer)
  fit
}

# Returns the options of a call to jointnet or jointnet_compare.
options_of <- function(..., .frame) {
  named <- setdiff(names(formals(jointnet)), c("data", "...", "progress"))
  c(mget(named, .frame), list(...))
}

jointnet <- function(data, ..., group = NULL, subject = NULL, where = NULL,
                     columns = NULL, ignore = NULL, na = NULL, adjust = NULL,
                     cluster = NULL, time = NULL, within = NULL, nodes = NULL,
                     transform = NULL, top = NULL, method = NULL,
                     lambda = NULL, fdr = NULL, bootstrap = NULL, out = NULL,
                     progress = interactive()) {
  analyse("fit", data, options_of(..., .frame = environment()), progress)
}

jointnet_compare <- function(data, ..., group = NULL, subject = NULL,
                             where = NULL, columns = NULL, ignore = NULL,
                             na = NULL, adjust = NULL, cluster = NULL,
                             time = NULL, within = NULL, nodes = NULL,
                             transform = NULL, top = NULL, method = NULL,
                             lambda = NULL, fdr = NULL, bootstrap = NULL,
                             out = NULL, progress = interactive()) {
  analyse("compare", data, options_of(..., .frame = environment()), progress)
}

jointnet_methods <- function(fit) {
  text <- unlist(reported(fit)$methods)
  structure(text[1], references = text[-1])
}

jointnet_load <- function(folder) {
  as_fit(run(c("summary", normalizePath(folder, mustWork = FALSE))))
}

jointnet_plan <- function(fit = NULL, ..., out = tempfile("jointnet-"),
                          progress = interactive()) {
  options <- flags(list(..., out = path.expand(out)), tempdir())
  answer <- run(
    c("plan", if (!is.null(fit)) tables_folder(fit), options),
    progress, names(list(...))
  )
  structure(list(
    plan = read_table(read_bytes(file.path(answer$folder, "plan.csv")), NULL),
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
