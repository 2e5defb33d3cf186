# Lagged effects by node-wise mixed models, as Epskamp et al. (2018) give the recipe: each variable
# on the row before, centred within subjects, and on the others' means, with independent random
# slopes. Takes a table of subject, day, time and variables; writes the estimates and their t values.
suppressMessages(library(lme4))
rows <- read.csv(arguments[1])
names <- setdiff(names(rows), c("group", "subject", "day", "time"))
if (is.null(rows$day)) rows$day <- 1
values <- scale(as.matrix(rows[names]))
means <- apply(values, 2, function(column) ave(column, rows$subject, FUN = function(x) mean(x, na.rm = TRUE)))
before <- match(paste(rows$subject, rows$day, rows$time - 1), paste(rows$subject, rows$day, rows$time))
count <- length(names)
lags <- paste0("lag", seq_len(count))
levels <- paste0("mean", seq_len(count))
frame <- data.frame(rows$subject, (values - means)[before, ], means)
names(frame) <- c("subject", lags, levels)
estimates <- scores <- matrix(0, count, count)
seconds <- system.time(for (j in seq_len(count)) {
  frame$y <- values[, j]
  formula <- paste(
    "y ~", paste(c(lags, levels[-j]), collapse = "+"), "+ (", paste(lags, collapse = "+"), "|| subject)"
  )
  fitted <- coef(summary(suppressWarnings(suppressMessages(lmer(formula, frame, REML = FALSE)))))
  estimates[, j] <- fitted[lags, 1]
  scores[, j] <- fitted[lags, 3]
})[["elapsed"]]
spreads <- apply(values - means, 2, sd, na.rm = TRUE)
write_matrix(estimates * outer(spreads, spreads, "/"), "estimates")
write_matrix(scores, "scores")
cat(seconds, "\n")
