# Keeps one 'jointnet worker', and sends it one request at a time.

kept <- new.env()

# Returns all that a running Java cannot change.
worker_key <- function(command) {
  settings <- Sys.getenv(c(
    "JAVA_HOME", "JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS",
    "_JAVA_OPTIONS", "JOINTNET_CLASSPATH", "JOINTNET_BROWSER", "PATH"
  ))
  list(command, getwd(), settings)
}

start_worker <- function(command) {
  cache <- Sys.getenv("JOINTNET_CACHE", tools::R_user_dir("jointnet", "cache"))
  words <- if (.Platform$OS.type == "windows") {
    c(java_command(dirname(dirname(command[1])), cache), command[-1])
  } else {
    # An installed package need not keep the permission to execute.
    c("bash", command)
  }
  # It ends with this process by itself, so a forked child need not clean up.
  kept$process <- processx::process$new(
    words[1], words[-1],
    stdin = "|", stdout = "|", stderr = "|", encoding = "UTF-8",
    env = if (nzchar(bundled())) c("current", JOINTNET_CACHE = cache),
    cleanup = FALSE, windows_hide_window = TRUE
  )
  kept$key <- worker_key(command)
  kept$owner <- Sys.getpid()
}

# Lets Java clear up, and kills it only if it does not. Returns its status.
stop_worker <- function() {
  process <- kept$process
  kept$process <- NULL
  if (is.null(process) || kept$owner != Sys.getpid()) return(invisible(NULL))
  close(process$get_input_connection())
  process$wait(200)
  if (process$is_alive()) process$signal(tools::SIGTERM)
  process$wait(10000)
  if (process$is_alive()) process$kill_tree()
  close(process$get_output_connection())
  close(process$get_error_connection())
  invisible(process$get_exit_status())
}

.onUnload <- function(libpath) stop_worker() # nolint: object_name_linter.

# Returns what is left of a request, which is nothing if the worker has ended.
send <- function(process, request) {
  if (length(request) == 0) return(request)
  tryCatch(process$write_input(request), error = function(e) raw())
}

# Draws a progress bar over the last, and returns its width.
draw_bar <- function(bar, width) {
  cat("\r", formatC(bar, width = -width), if (!nzchar(bar)) "\r",
    sep = "", file = stderr()
  )
  nchar(bar)
}

# Returns the answer, if one came; whether the worker started on the request;
# and the last that Java said.
exchange <- function(process, request) {
  started <- FALSE
  said <- character()
  width <- 0
  while (process$is_incomplete_output()) {
    request <- send(process, request)
    ready <- process$poll_io(if (length(request) > 0) 1 else 200)
    if (ready[["error"]] == "ready") said <- c(said, process$read_error_lines())
    for (line in process$read_output_lines()) {
      if (startsWith(line, "@jointnet answer ")) {
        return(list(answer = substr(line, 18, nchar(line))))
      } else if (startsWith(line, "@jointnet progress ")) {
        width <- draw_bar(trimws(substring(line, 20)), width)
      } else if (startsWith(line, "@jointnet ")) {
        started <- TRUE
      } else {
        said <- c(said, line)
      }
    }
    said <- utils::tail(said, 10)
  }
  process$poll_io(500)
  list(started = started, said = c(said, process$read_error_lines()))
}

# Returns a request's answer, from a new worker if the last has ended.
ask_worker <- function(command, request) {
  if (!is.null(kept$process)) {
    if (kept$owner != Sys.getpid()) {
      kept$inherited <- c(kept$inherited, kept$process)
      kept$process <- NULL
    } else if (!identical(kept$key, worker_key(command))) {
      stop_worker()
    }
  }
  reply <- NULL
  on.exit(if (is.null(reply$answer)) stop_worker())
  repeat {
    fresh <- is.null(kept$process)
    if (fresh) start_worker(command)
    reply <- exchange(kept$process, request)
    if (!is.null(reply$answer)) return(reply$answer)
    status <- stop_worker()
    if (fresh || reply$started) {
      fail(paste(c("jointnet stopped.", reply$said), collapse = " "), status)
    }
  }
}
