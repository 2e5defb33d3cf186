# The hierarchical method as a reweighting loop on glassoFast, from a CSV file to the estimates.
# Arguments: the file, the residual to reach, and one lambda, or several for 5-fold cross-validation.
groups <- read_groups(arguments[1])
lambdas <- as.double(arguments[-(1:2)])

weights_at <- function(omegas, lambda) {
  weights <- pmin(lambda / (2 * sqrt(Reduce(`+`, lapply(omegas, abs)))), 1e10)
  diag(weights) <- 0
  weights
}

# Each round starts from the one before. The residual is dear, and is looked at every fifth round.
reweight <- function(covariances, lambda, tolerance, most_rounds) {
  omegas <- lapply(covariances, function(s) chol2inv(chol(s + 0.1 * diag(nrow(s)))))
  fits <- vector("list", length(covariances))
  threshold <- tolerance
  for (round in 1:most_rounds) {
    weights <- weights_at(omegas, lambda)
    if (round %% 5 == 0) {
      residual_at <- function(weights) max(mapply(glasso_residual, covariances, omegas, list(weights)))
      if ((residual <- residual_at(weights)) <= tolerance) break
      threshold <- tightened(threshold, residual, tolerance, residual_at(solved))
    }
    solved <- weights
    fits <- Map(glasso_from, covariances, list(weights), threshold, fits)
    omegas <- lapply(fits, `[[`, "wi")
  }
  omegas
}

# A candidate may stop early, on the same terms as jointnet's.
held_out_losses <- function(fold) {
  held <- lapply(groups, function(x) seq_len(nrow(x)) %% 5 == fold)
  training <- Map(function(x, out) x[!out, ], groups, held)
  covariances <- lapply(training, function(x) second_moments(standardised(x)))
  tests <- Map(function(x, out, by) second_moments(standardised(x[out, ], by)), groups, held, training)
  sapply(lambdas, function(lambda) {
    omegas <- reweight(covariances, lambda, 1e-3, 25)
    sum(mapply(function(s, omega) sum(s * omega) - determinant(omega)$modulus, tests, omegas))
  })
}

lambda <- if (length(lambdas) == 1) lambdas else lambdas[which.min(rowSums(sapply(0:4, held_out_losses)))]
covariances <- lapply(groups, function(x) second_moments(standardised(x)))
omegas <- reweight(covariances, lambda, as.double(arguments[2]), 5000)
for (k in seq_along(omegas)) write_matrix(omegas[[k]], paste0("precision", k))
cat(lambda, "\n")
