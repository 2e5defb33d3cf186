# Argument: the number of groups. Tests each group's pairs by GFC_SL at a false discovery rate of
# 5%, writes the graph that it finds, and prints the seconds.
suppressMessages(library(SILGGM))
seconds <- 0
for (m in seq_len(as.integer(arguments[1]))) {
  x <- t(read_matrix(paste0("columns", m)))
  seconds <- seconds + seconds_of(fit <- SILGGM(x, method = "GFC_SL", alpha = 0.05))
  write_matrix(fit$global_decision[[1]], paste0("precision", m))
}
cat("\n", seconds, "\n")
