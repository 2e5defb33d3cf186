# Arguments: the file, the penalty, lambda1 and lambda2. JGL stops by its own default rule.
groups <- lapply(read_groups(arguments[1]), standardised)
seconds <- seconds_of(fit <- JGL::JGL(
  groups, arguments[2], as.double(arguments[3]), as.double(arguments[4]),
  return.whole.theta = TRUE
))
for (k in seq_along(groups)) write_matrix(fit$theta[[k]], paste0("precision", k))
cat(seconds, "\n")
