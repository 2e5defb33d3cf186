# A fit's files, held in the fit and put on disk when they are wanted.

# Returns the tables and fit.json, from which all else can be made again.
read_files <- function(folder) {
  listed <- file.path(folder, ".jointnet")
  names <- if (file.exists(listed)) {
    readLines(listed, encoding = "UTF-8")
  } else {
    list.files(folder, "[.]csv$|^fit[.]json$")
  }
  if ("matrices" %in% names) {
    inner <- list.files(file.path(folder, "matrices"))
    names <- c(names, file.path("matrices", inner))
  }
  names <- names[endsWith(names, ".csv") | endsWith(names, ".json")]
  paths <- file.path(folder, names)
  sizes <- file.size(paths)
  there <- !is.na(sizes)
  stats::setNames(Map(readBin, paths[there], "raw", sizes[there]), names[there])
}

holds <- function(folder, fit) {
  all(vapply(c("fit.json", "edges.csv"), function(name) {
    path <- file.path(folder, name)
    file.exists(path) && identical(
      readBin(path, "raw", file.size(path)), attr(fit, "files")[[name]]
    )
  }, TRUE))
}

# Returns a folder of this session that has the tables.
tables_folder <- function(fit) {
  files <- attr(fit, "files")
  # A fit that an earlier release saved has only its folder.
  if (is.null(files)) return(.subset2(fit, "folder"))
  folder <- file.path(tempdir(TRUE), attr(fit, "key"), "fit")
  if (!holds(folder, fit)) {
    for (name in names(files)) {
      path <- file.path(folder, name)
      dir.create(dirname(path), showWarnings = FALSE, recursive = TRUE)
      writeBin(files[[name]], path)
    }
    own <- unique(sub("/.*", "", names(files)))
    writeLines(own, file.path(folder, ".jointnet"))
  }
  folder
}

# Draws the report, and returns its methods and its layout.
reported <- function(fit) run(c("report", tables_folder(fit)))

# Returns the user's folder while it holds this result, and else a copy.
whole_folder <- function(fit) {
  if (holds(.subset2(fit, "folder"), fit)) return(.subset2(fit, "folder"))
  folder <- tables_folder(fit)
  if (dir.exists(folder) && !file.exists(file.path(folder, "report.html"))) {
    reported(fit)
  }
  folder
}

`$.jointnet` <- function(x, name) {
  if (name == "folder") whole_folder(x) else .subset2(x, name, exact = FALSE)
}

`[[.jointnet` <- function(x, i, ...) {
  if (identical(i, "folder")) whole_folder(x) else NextMethod()
}
