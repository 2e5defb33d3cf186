# Arguments: the package (glasso or glassoFast), and the residual to reach.
s <- read_matrix("covariance")
weights <- read_matrix("weights")
fit <- function(threshold) {
  omega <- if (arguments[1] == "glasso") {
    glasso::glasso(s, weights, thr = threshold, penalize.diagonal = FALSE)$wi
  } else {
    glassoFast::glassoFast(s, weights, thr = threshold)$wi
  }
  (omega + t(omega)) / 2
}
run <- at_loosest(
  1e-4, fit,
  function(omega) glasso_residual(s, omega, weights) <= as.double(arguments[2])
)
write_matrix(run$answer, "precision")
cat(run$seconds, "\n")
