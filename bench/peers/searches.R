# Arguments: bdgraph or ggmModSelect, and the number of groups. Searches each group's graph at the
# peer's defaults, and prints the seconds.
set.seed(1)
invisible(loadNamespace(if (arguments[1] == "bdgraph") "BDgraph" else "qgraph"))
seconds <- 0
for (m in seq_len(as.integer(arguments[2]))) {
  x <- t(read_matrix(paste0("columns", m)))
  seconds <- seconds + seconds_of(graph <- if (arguments[1] == "bdgraph") {
    as.matrix(BDgraph::select(BDgraph::bdgraph.mpl(x, verbose = FALSE, cores = 1))) != 0
  } else {
    suppressWarnings(qgraph::ggmModSelect(cor(x), nrow(x), verbose = FALSE))$graph != 0
  })
  write_matrix(diag(ncol(x)) - (graph | t(graph)) / ncol(x), paste0("precision", m))
}
cat("\n", seconds, "\n")
