# Arguments: the file and lambda. Writes the coefficients as rows of response, predictor and value.
x <- read_groups(arguments[1])[[1]]
fit <- huge::huge(x, lambda = as.double(arguments[2]), method = "mb", verbose = FALSE)
entries <- Matrix::summary(as(fit$beta[[1]], "CsparseMatrix"))
write_matrix(cbind(entries$j - 1, entries$i - 1, entries$x), "coefficients")
