# Simulates the tables in this folder, and prints what R's survey and lavaan make of them.
# ReferenceValuesTest holds the figures. Run it in this folder: Rscript reference.R
suppressMessages({
  library(survey)
  library(lavaan)
})
set.seed(1)
save_table <- function(rows, name) {
  write.csv(round(rows, 3), name, row.names = FALSE, quote = FALSE, na = "")
  read.csv(name)
}
fisher_partial <- function(covariance) atanh(-cov2cor(solve(covariance))[1, 2])
saturated <- "a ~~ ab * b + ac * c; b ~~ bc * c"
partial <- "z := atanh((ab - ac * bc) / sqrt((1 - ac^2) * (1 - bc^2)))"
report <- function(name, fit) {
  row <- subset(parameterEstimates(fit), label == "z")
  cat(name, "z", row$est, "se", row$se, "\n")
}

# Six strata of eight clusters. The strata differ in the correlation of a and b, and the weights go with c.
stratum <- rep(1:6, each = 80)
cluster <- rep(1:48, each = 10)
c <- rnorm(480) + 0.5 * rnorm(48)[cluster]
a <- rnorm(480) + 0.5 * c
slope <- seq(-0.9, 1.5, length.out = 6)[stratum] + 0.2 * rnorm(48)[cluster]
rows <- save_table(
  data.frame(stratum, cluster, w = 1 + 2 * runif(480) + (c > 0), a, b = slope * (a - 0.5 * c) + rnorm(480) - c, c),
  "survey.csv"
)
designs <- list(
  clusters = svydesign(~cluster, data = rows, weights = ~1),
  weights = svydesign(~1, weights = ~w, data = rows),
  "clusters, strata and weights" = svydesign(~cluster, strata = ~stratum, weights = ~w, data = rows),
  "strata and weights" = svydesign(~1, strata = ~stratum, weights = ~w, data = rows)
)
for (name in names(designs)) {
  replicates <- as.svrepdesign(designs[[name]], type = if (grepl("strata", name)) "JKn" else "JK1")
  z <- withReplicates(replicates, function(w, data) fisher_partial(cov.wt(data[c("a", "b", "c")], w / sum(w))$cov))
  df <- degf(designs[[name]])
  cat(name, "z", coef(z), "margin", qt(0.975, df) * SE(z), "p", 2 * pt(-abs(coef(z) / SE(z)), df), "\n")
}

# Three skewed items with four answers each.
latent <- matrix(rnorm(1800), 600) %*% chol(matrix(c(1, 0.7, 0.6, 0.7, 1, 0.5, 0.6, 0.5, 1), 3))
answers <- function(x) 1 + findInterval(x, c(0, 0.7, 1.3))
rows <- save_table(data.frame(a = answers(latent[, 1]), b = answers(latent[, 2]), c = answers(latent[, 3])), "items.csv")
report("polychoric", sem(c(saturated, partial), rows, ordered = c("a", "b", "c")))

# The variable c explains most of a and b, and is missing in half of the rows.
c <- rnorm(1000)
a <- c + 0.5 * rnorm(1000)
rows <- save_table(data.frame(a, b = 0.8 * c + 0.2 * a + 0.5 * rnorm(1000), c = ifelse(1:1000 %% 2, c, NA)), "incomplete.csv")
covariances <- c(
  saturated, "a ~~ aa * a; b ~~ bb * b; c ~~ cc * c",
  "z := atanh((ab - ac * bc / cc) / sqrt((aa - ac^2 / cc) * (bb - bc^2 / cc)))"
)
report("incomplete rows", sem(covariances, rows, missing = "ml"))

# 150 subjects of five rows, with one network between them and another within them.
subject <- rep(1:150, each = 5)
means <- matrix(rnorm(450), 150) %*% chol(matrix(c(1, 0.6, 0.3, 0.6, 1, 0.4, 0.3, 0.4, 1), 3))
values <- means[subject, ] + matrix(rnorm(2250), 750) %*% chol(matrix(c(1, -0.4, 0, -0.4, 1, 0, 0, 0, 1), 3))
rows <- save_table(data.frame(subject, a = values[, 1], b = values[, 2], c = values[, 3]), "two-level.csv")
levels <- paste(c("level: 1", "a ~~ b + c; b ~~ c", "level: 2", covariances), collapse = "\n")
report("between subjects", sem(levels, rows, cluster = "subject"))
