# Finds the command line, runs it, and passes on what it says.

fail <- function(message, status = 2L) {
  stop(errorCondition(message, status = status, class = "jointnet_error"))
}

bundled <- function() {
  if (is.null(kept$home)) kept$home <- system.file("home", package = "jointnet")
  kept$home
}

launcher <- function() {
  windows <- .Platform$OS.type == "windows"
  homes <- Filter(nzchar, c(bundled(), Sys.getenv("JOINTNET_HOME")))
  places <- c(rbind(file.path(homes, "bin"), homes))
  scripts <- file.path(places, if (windows) "jointnet.cmd" else "jointnet")
  if (length(homes) == 0) {
    path <- strsplit(Sys.getenv("PATH"), .Platform$path.sep, fixed = TRUE)[[1]]
    scripts <- file.path(path, if (windows) "jointnet.cmd" else "jointnet")
  }
  scripts <- scripts[file.exists(scripts) & !dir.exists(scripts)]
  if (length(scripts) == 0) {
    fail(paste(
      "This package was installed without jointnet's jars. Install the one",
      "that clients/build makes, set JOINTNET_HOME to an unpacked",
      "distribution, or put jointnet on the PATH."
    ))
  }
  unname(scripts[1])
}

# Returns a command's JSON answer, or signals its error. Messages name the
# arguments as they are in typed. Without report, a result gets only its tables.
run <- function(words, progress = FALSE, typed = NULL, report = TRUE) {
  lines <- enc2utf8(c(
    "r", if (report) "report" else "tables", paste(typed, collapse = " "),
    words[nzchar(words)], if (progress) "--progress"
  ))
  lines <- gsub("\\", "\\\\", lines, fixed = TRUE)
  lines <- gsub("\n", "\\n", lines, fixed = TRUE)
  lines <- gsub("\r", "\\r", lines, fixed = TRUE)
  # The launcher's script must see which runner it is to build.
  command <- c(launcher(), "worker", words[startsWith(words, "--runner=")])
  request <- charToRaw(paste(c(lines, "", ""), collapse = "\n"))
  answer <- jsonlite::parse_json(ask_worker(command, request))
  if (!is.null(answer[["error"]])) fail(answer[["error"]], answer$status)
  answer
}

warn <- function(answer) {
  for (notice in Filter(function(n) n$level == "warning", answer$notices)) {
    warning(warningCondition(
      notice$message,
      code = notice$code, facts = notice$facts, class = "jointnet_warning"
    ))
  }
}
