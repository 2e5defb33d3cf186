# Arguments: the package (huge or glassoFast), and the residual to reach.
# huge takes one weight for all pairs and the diagonal, and has no threshold to set.
s <- read_matrix("covariance")
weights <- read_matrix("weights")
fit <- function(threshold) {
  omega <- if (arguments[1] == "huge") {
    lambda <- weights[1, 2]
    shifted <- s - diag(lambda, nrow(s))
    as.matrix(huge::huge.glasso(shifted, lambda, verbose = FALSE)$icov[[1]])
  } else {
    glassoFast::glassoFast(s, weights, thr = threshold)$wi
  }
  (omega + t(omega)) / 2
}
run <- if (arguments[1] == "huge") {
  list(answer = fit(0), seconds = best_seconds(function() fit(0)))
} else {
  at_loosest(
    1e-4, fit,
    function(omega) glasso_residual(s, omega, weights) <= as.double(arguments[2])
  )
}
write_matrix(run$answer, "precision")
cat(run$seconds, "\n")
