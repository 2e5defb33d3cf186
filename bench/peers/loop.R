# Prints the median milliseconds of a default fit to two groups from R, and of qgraph's EBICglasso on both.
# Usage: Rscript loop.R VARIABLES CALLS
given <- as.integer(commandArgs(TRUE))
size <- given[1]
set.seed(1)
root <- chol(0.5^abs(outer(1:size, 1:size, "-")))
rows <- max(100, 2 * size)
draw <- function() replicate(2, matrix(rnorm(rows * size), rows) %*% root, FALSE)
median_ms <- function(call) {
  1000 * median(replicate(given[2], {
    groups <- draw()
    start <- Sys.time()
    suppressWarnings(suppressMessages(call(groups)))
    as.numeric(Sys.time() - start, units = "secs")
  }))
}
cat(median_ms(function(groups) {
  jointnet::jointnet(do.call(rbind, groups), group = rep(1:2, each = rows))
}), "")
given[2] <- min(given[2], 3000 %/% size^1.3)
cat(median_ms(function(groups) {
  lapply(groups, function(own) qgraph::EBICglasso(cor(own), rows))
}), "\n")
