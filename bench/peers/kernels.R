# Times OpenBLAS, or whichever BLAS R has, on one matrix. Writes each result, and the four times.
options(matprod = "blas")
a <- read_matrix("matrix")
work <- list(
  function() a %*% a, function() tcrossprod(a), function() chol(a), function() chol2inv(chol(a))
)
seconds <- sapply(work, function(f) min(replicate(15, seconds_of(f()))))
for (w in seq_along(work)) write_matrix(t(work[[w]]()), paste0("result", w))
write_matrix(t(seconds), "seconds")
cat(La_library(), "\n")
