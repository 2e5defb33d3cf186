# The graphical EM on glassoFast, from a CSV file of aligned subjects to the layers, systemic last.
# Arguments: the file, the residual to reach, and the lambda of all layers.
groups <- lapply(read_groups(arguments[1]), scale, scale = FALSE)
deviations <- sqrt(Reduce(`+`, lapply(groups, function(y) colMeans(y^2))) / length(groups))
groups <- lapply(groups, scale, FALSE, deviations)
tolerance <- as.double(arguments[2])
size <- ncol(groups[[1]])
weights <- as.double(arguments[3]) * (1 - diag(size))

expected_covariances <- function(omegas) {
  uncertainty <- chol2inv(chol(Reduce(`+`, omegas)))
  z <- Reduce(`+`, Map(`%*%`, groups, head(omegas, -1))) %*% uncertainty
  lapply(c(lapply(groups, `-`, z), list(z)), function(x) uncertainty + crossprod(x) / nrow(x))
}

# As in jointnet, the start has no edges, and moment estimates of the variances.
variances <- lapply(groups, function(y) colMeans(y^2))
least <- do.call(pmin, unname(variances))
shared <- (colMeans(Reduce(`+`, groups)^2) - Reduce(`+`, variances)) / (length(groups) * (length(groups) - 1))
shared <- pmax(0.05 * least, pmin(0.95 * least, shared))
omegas <- lapply(c(lapply(variances, `-`, shared), list(shared)), function(variance) diag(1 / variance))
fits <- vector("list", length(omegas))
threshold <- tolerance
residual_at <- function(covariances) max(mapply(glasso_residual, covariances, omegas, list(weights)))
for (round in 1:1000) {
  covariances <- expected_covariances(omegas)
  if (round %% 5 == 0) {
    if ((residual <- residual_at(covariances)) <= tolerance) break
    threshold <- tightened(threshold, residual, tolerance, residual_at(solved))
  }
  solved <- covariances
  fits <- Map(glasso_from, covariances, list(weights), threshold, fits)
  omegas <- lapply(fits, `[[`, "wi")
}
for (k in seq_along(omegas)) write_matrix(omegas[[k]], paste0("precision", k))
cat(round, "\n")
