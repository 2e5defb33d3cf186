# Arguments: the penalty, lambda1, lambda2, the number of groups, and JGL's tolerance.
groups <- seq_len(as.integer(arguments[4]))
rows <- lapply(groups, function(k) t(read_matrix(paste0("columns", k))))
seconds <- seconds_of(fit <- JGL::JGL(
  rows, arguments[1], as.double(arguments[2]), as.double(arguments[3]),
  tol = as.double(arguments[5]), maxiter = 5000, truncate = 1e-9, return.whole.theta = TRUE
))
for (k in groups) write_matrix(fit$theta[[k]], paste0("precision", k))
cat(seconds, "\n")
