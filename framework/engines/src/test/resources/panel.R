# Writes panel.csv, four waves of two variables with missing cells and dropout,
# and prints lavaan's fit of it, which PanelLikelihoodTest holds.
set.seed(1)
n <- 300
effects <- matrix(c(0.4, 0, 0.25, 0.2), 2)
noise <- function() matrix(rnorm(2 * n), n) %*% chol(diag(0.7, 2) + 0.3)
own <- noise()
now <- noise()
wide <- NULL
for (t in 1:4) {
  wide <- cbind(wide, own + now + t / 2)
  now <- now %*% effects + noise()
}
wide[runif(length(wide)) < 0.15] <- NA
wide[which(wide[, 3] > 2.5), 5:8] <- NA
wide <- round(wide, 2)
colnames(wide) <- paste0(c("a", "b"), rep(1:4, each = 2))
write.csv(wide, "panel.csv", row.names = FALSE, quote = FALSE, na = "NaN")

model <- c(
  "ua =~ 1*a1 + 1*a2 + 1*a3 + 1*a4", "ub =~ 1*b1 + 1*b2 + 1*b3 + 1*b4",
  "ua ~~ pa*ua + pab*ub", "ub ~~ ub", "xa1 ~~ xa1 + xb1", "xb1 ~~ xb1",
  sprintf("x%1$s =~ 1*%1$s; %1$s ~ 1", colnames(wide)),
  sprintf("xa%d ~ aa*xa%2$d + ba*xb%2$d", 2:4, 1:3),
  sprintf("xb%d ~ ab*xa%2$d + bb*xb%2$d", 2:4, 1:3),
  sprintf("xa%1$d ~~ sa*xa%1$d + sab*xb%1$d; xb%1$d ~~ sb*xb%1$d", 2:4)
)
fit <- lavaan::lavaan(
  paste(model, collapse = "\n"), data.frame(wide),
  missing = "ml", estimator = "MLR"
)
found <- lavaan::parameterEstimates(fit)
found <- found[found$label != "" & !duplicated(found$label), ]
print(found[c("label", "est", "se")], nd = 5)
