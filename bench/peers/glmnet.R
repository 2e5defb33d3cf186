# A path of logistic lassos, node by node. Arguments: the residual to reach, and the lambdas.
# Writes the residual and the last fit's edges, by the mean of its two rules.
x <- read_groups("binary.csv")[[1]]
lambdas <- as.double(arguments[-1])
path <- function(threshold) {
  lapply(seq_len(ncol(x)), function(j) {
    glmnet::glmnet(x[, -j], x[, j], "binomial", lambda = lambdas, standardize = FALSE, thresh = threshold)
  })
}
residual <- function(fits) {
  max(sapply(seq_along(fits), function(j) {
    beta <- as.matrix(fits[[j]]$beta)
    errors <- plogis(sweep(x[, -j] %*% beta, 2, fits[[j]]$a0, `+`)) - x[, j]
    violation(beta, crossprod(x[, -j], errors) / nrow(x), lambdas[col(beta)])
  }))
}
run <- at_loosest(1e-5, path, function(fits) residual(fits) <= as.double(arguments[1]))
edges <- sum(sapply(run$answer, function(fit) tail(fit$df, 1))) / 2
write_matrix(cbind(residual(run$answer), edges), "summary")
cat(run$seconds, "\n")
