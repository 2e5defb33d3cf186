# Arguments: each matrix's number of rows. Fits EBICglasso, at its defaults, to each correlation matrix.
for (m in seq_along(arguments)) {
  s <- read_matrix(paste0("correlation", m))
  weights <- suppressMessages(suppressWarnings(
    qgraph::EBICglasso(s, as.integer(arguments[m]), checkPD = FALSE)
  ))
  write_matrix(diag(nrow(s)) - weights, paste0("precision", m))
}
