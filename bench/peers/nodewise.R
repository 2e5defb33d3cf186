# Each variable of mixed.csv regressed on the others by glmnet, in each group alone, as mgm does.
# With some lambdas it times the first group's path; otherwise it chooses each lambda by
# the extended BIC, and writes the edges that both of their regressions have.
table <- read.csv("mixed.csv", stringsAsFactors = TRUE)
regression <- function(rows, j, ...) {
  x <- model.matrix(~., rows[-j])
  owner <- seq_along(rows)[-j][attr(x, "assign")[-1]]
  family <- if (is.factor(rows[[j]])) "multinomial" else "gaussian"
  list(owner = owner, fit = glmnet::glmnet(x[, -1], rows[[j]], family, ...))
}
neighbours <- function(rows, j) {
  found <- regression(rows, j)
  fit <- found$fit
  sizes <- if (is.list(fit$beta)) Reduce(`+`, lapply(fit$beta, abs)) else abs(fit$beta)
  n <- nrow(rows)
  deviance <- if (is.factor(rows[[j]])) deviance(fit) else n * log(deviance(fit))
  best <- which.min(deviance + Matrix::colSums(sizes > 0) * (log(n) + 0.5 * log(nrow(sizes))))
  seq_along(rows) %in% found$owner[sizes[, best] > 0]
}
groups <- lapply(unique(table$group), function(group) {
  rows <- droplevels(table[table$group == group, -1])
  rows[] <- lapply(rows, function(column) if (is.factor(column)) column else c(scale(column)))
  rows
})
if (length(arguments) > 0) {
  rows <- groups[[1]]
  x <- model.matrix(~., rows)
  owner <- attr(x, "assign")
  lambdas <- as.double(arguments)
  seconds <- seconds_of(lapply(seq_along(rows), function(j) {
    family <- if (is.factor(rows[[j]])) "multinomial" else "gaussian"
    glmnet::glmnet(x[, !owner %in% c(0, j)], rows[[j]], family, lambda = lambdas, thresh = 1e-5)
  }))
  cat(seconds, "\n")
} else {
  for (k in seq_along(groups)) {
    chosen <- sapply(seq_along(groups[[k]]), function(j) neighbours(groups[[k]], j))
    write_matrix(1 * (chosen & t(chosen)), paste0("precision", k))
  }
}
