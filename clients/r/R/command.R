# Finds the command line, runs it, and passes on what it says.

fail <- function(message, status = 2L) {
  stop(errorCondition(message, status = status, class = "jointnet_error"))
}

bundled <- function() system.file("home", package = "jointnet")

launcher <- function() {
  windows <- .Platform$OS.type == "windows"
  homes <- Filter(nzchar, c(bundled(), Sys.getenv("JOINTNET_HOME")))
  places <- c(rbind(file.path(homes, "bin"), homes))
  scripts <- file.path(places, if (windows) "jointnet.cmd" else "jointnet")
  if (length(homes) == 0) scripts <- Sys.which("jointnet")
  scripts <- scripts[utils::file_test("-f", scripts)]
  if (length(scripts) == 0) {
    fail(paste(
      "This package was installed without jointnet's jars. Install the one",
      "that clients/build makes, set JOINTNET_HOME to an unpacked",
      "distribution, or put jointnet on the PATH."
    ))
  }
  # An installed package need not keep the permission to execute.
  unname(c(if (windows) c("cmd", "/c", "call") else "bash", scripts[1]))
}

# Lets Java clear up, and kills it only if it does not.
stop_process <- function(process) {
  if (process$is_alive()) {
    process$signal(tools::SIGTERM)
    process$wait(10000)
    process$kill_tree()
  }
}

# Options go by a file, since on Windows cmd.exe would read a level such as <18.
options_file <- function(words, file) {
  lines <- gsub("\\", "\\\\", enc2utf8(words), fixed = TRUE)
  lines <- gsub("\n", "\\n", lines, fixed = TRUE)
  lines <- gsub("\r", "\\r", lines, fixed = TRUE)
  writeLines(lines, file, useBytes = TRUE)
  paste0("--options=", file)
}

# Returns a command's JSON answer, or signals its error.
run <- function(words, progress = FALSE) {
  out <- tempfile("jointnet-")
  given <- tempfile("jointnet-")
  on.exit(unlink(c(out, given)))
  # The launcher's script must see which runner it is to build.
  shown <- seq_along(words) == 1 | startsWith(words, "--runner=")
  command <- c(
    launcher(), words[shown], options_file(words[!shown], given),
    "--json", if (progress) "--progress"
  )
  cache <- Sys.getenv("JOINTNET_CACHE", tools::R_user_dir("jointnet", "cache"))
  process <- processx::process$new(
    command[1], command[-1],
    stdout = out, stderr = "|", encoding = "UTF-8",
    env = if (nzchar(bundled())) c("current", JOINTNET_CACHE = cache)
  )
  on.exit(stop_process(process), add = TRUE, after = FALSE)
  said <- character()
  while (process$is_incomplete_error()) {
    process$poll_io(200)
    text <- process$read_error()
    said <- utils::tail(c(said, text[nzchar(text)]), 10)
    if (progress) cat(text, file = stderr())
  }
  process$wait()
  printed <- readLines(out, encoding = "UTF-8", warn = FALSE)
  if (!"{" %in% printed) {
    message <- paste(c(said, printed), collapse = "")
    fail(paste("jointnet stopped.", trimws(message)), process$get_exit_status())
  }
  answer <- jsonlite::parse_json(printed[match("{", printed):length(printed)])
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
