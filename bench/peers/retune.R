# Arguments: the file and the draws. Prints the seconds of a draw: EBICglasso on each group's resample.
groups <- read_groups(arguments[1])
draws <- as.integer(arguments[2])
loadNamespace("qgraph")
set.seed(1)
seconds <- seconds_of(for (draw in seq_len(draws)) for (x in groups) {
  s <- cor(x[sample(nrow(x), replace = TRUE), ], use = "pairwise.complete.obs")
  suppressMessages(suppressWarnings(qgraph::EBICglasso(s, nrow(x))))
})
cat(seconds / draws, "\n")
