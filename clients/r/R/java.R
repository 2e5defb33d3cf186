# Starts an installation's Java with no script, since on Windows cmd.exe would
# read the folders' names as commands.

# Java loses the letters outside the ANSI code page, and short names have none.
# An installation's own Java reads them all.
readable <- function(path, home) {
  plain <- all(utf8ToInt(enc2utf8(path)) < 128)
  own <- dir.exists(file.path(home, "runtime"))
  if (.Platform$OS.type != "windows" || plain || own) return(path)
  getExportedValue("utils", "shortPathName")(path)
}

find_java <- function(home) {
  homes <- c(file.path(home, "runtime"), Sys.getenv("JAVA_HOME"))
  homes <- Filter(nzchar, homes)
  found <- c(outer(file.path(homes, "bin"), c("java.exe", "java"), file.path))
  found <- c(found[file.exists(found)], Filter(nzchar, Sys.which("java")))
  remedy <- "Install it, or set JAVA_HOME."
  if (length(found) == 0) {
    fail(paste("jointnet needs Java 17 or later.", remedy))
  }
  java <- readable(unname(found[1]), home)
  said <- processx::run(java, "-version", error_on_status = FALSE)$stderr
  pattern <- 'version "((1\\.)?([0-9]+)[^"]*)"'
  version <- regmatches(said, regexec(pattern, said))[[1]]
  if (length(version) > 0 && as.integer(version[4]) < 17) {
    fail(sprintf(
      "jointnet needs Java 17 or later, and %s is Java %s. %s",
      java, version[2], remedy
    ))
  }
  list(program = java, version = version[2])
}

java_command <- function(home, cache) {
  home <- readable(normalizePath(home), home)
  java <- find_java(home)
  api <- list.files(file.path(home, "lib"), "^jointnet-api-", full.names = TRUE)
  own <- utils::glob2rx(sub("api", "*", basename(api)))
  # Other people's jars are loaded later, so that none can break the start.
  jars <- c(
    file.path(home, "lib"),
    list.files(file.path(home, "plugins"), own, full.names = TRUE)
  )
  modules <- c(
    "--module-path", paste(jars, collapse = .Platform$path.sep),
    "--module", "org.jointnet.launcher/org.jointnet.launcher.Main"
  )
  chosen <- Sys.getenv(c("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"))
  has_collector <- any(grepl("\\+Use\\w+GC", chosen))
  files <- c("java", "worker", if (!has_collector) "collector")
  options <- sprintf("@%s/bin/%s.options", home, files)

  dir.create(cache, showWarnings = FALSE, recursive = TRUE)
  key <- paste(home, java$version, as.integer(file.mtime(api)))
  name <- gsub("[^A-Za-z0-9]", "", substring(key, nchar(key) - 99))
  archive <- file.path(readable(cache, home), name)
  if (!file.exists(paste0(archive, ".home"))) {
    make <- c(options, modules, "archive", home, archive)
    processx::run(java$program, make, error_on_status = FALSE)
  }
  c(
    java$program, options,
    # Java fails on an archive of jars that go by their short names.
    if (home == normalizePath(home)) paste0("-XX:SharedArchiveFile=", archive),
    paste0("-Djointnet.plugins=", file.path(home, "plugins")),
    Filter(nzchar, strsplit(chosen[["JAVA_OPTS"]], "\\s+")[[1]]), modules
  )
}
