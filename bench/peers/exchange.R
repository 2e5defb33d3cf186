# What the peers' scripts share. Matrices pass as files of little-endian doubles, row by row,
# after two that give the shape. A script that times itself prints the seconds last.
arguments <- commandArgs(trailingOnly = TRUE)

read_matrix <- function(name) {
  values <- readBin(name, "double", file.size(name) / 8, endian = "little")
  matrix(values[-(1:2)], values[1], values[2], byrow = TRUE)
}

write_matrix <- function(x, name) {
  writeBin(as.double(c(dim(x), t(x))), name, endian = "little")
}

# Returns each group's rows, in the order of the file.
read_groups <- function(name) {
  table <- read.csv(name, check.names = FALSE)
  numbers <- as.matrix(table[!names(table) %in% c("group", "subject")])
  lapply(unique(table$group), function(group) numbers[table$group == group, ])
}

# Centres and scales rows as some others would be, with divisor n. A constant column becomes zeros.
standardised <- function(x, by = x) {
  deviations <- sqrt(colMeans(scale(by, scale = FALSE)^2))
  scale(x, colMeans(by), ifelse(deviations > 0, deviations, Inf))
}

second_moments <- function(x) {
  s <- crossprod(x) / nrow(x)
  diag(s)[diag(s) == 0] <- 1
  s
}

# glassoFast, from an earlier fit if there is one.
glasso_from <- function(s, weights, threshold, earlier) {
  if (is.null(earlier)) return(glassoFast::glassoFast(s, weights, thr = threshold))
  glassoFast::glassoFast(s, weights, thr = threshold, start = "warm", w.init = earlier$w, wi.init = earlier$wi)
}

violation <- function(estimate, gradient, weights) {
  max(ifelse(estimate == 0, abs(gradient) - weights, abs(gradient + weights * sign(estimate))))
}

seconds_of <- function(work) {
  start <- Sys.time()
  force(work)
  as.double(Sys.time() - start, units = "secs")
}

# The best of up to three runs; a slow run is not repeated.
best_seconds <- function(work, first = Inf) {
  best <- first
  for (run in 1:3) if (best > 3 && is.finite(best)) break else best <- min(best, seconds_of(work()))
  best
}

# The largest violation of the weighted graphical lasso's first-order conditions.
glasso_residual <- function(s, omega, weights) {
  inverse <- tryCatch(chol2inv(chol(omega)), error = function(e) NULL)
  if (is.null(inverse)) return(Inf)
  violation(omega, s - inverse, weights)
}

# An outer loop stalls if its lassos are too rough. Their residual is computed only near the end.
tightened <- function(threshold, outer_residual, tolerance, inner_residual) {
  if (outer_residual < 30 * tolerance && inner_residual > outer_residual / 2) threshold / sqrt(10) else threshold
}

# Times a peer at the loosest of its own thresholds, in steps of the root of ten from a first
# guess, at which its answer is accurate enough.
at_loosest <- function(threshold, fit, is_accurate) {
  attempt <- function(value) {
    seconds <- seconds_of(answer <- fit(value))
    list(answer = answer, seconds = seconds, threshold = value, accurate = is_accurate(answer))
  }
  run <- attempt(threshold)
  if (run$accurate) {
    while (run$threshold < 0.1 && (looser <- attempt(run$threshold * sqrt(10)))$accurate) run <- looser
  }
  while (!run$accurate && run$threshold > 1e-10) run <- attempt(run$threshold / sqrt(10))
  run$seconds <- best_seconds(function() fit(run$threshold), run$seconds)
  run
}
