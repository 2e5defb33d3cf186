# Simulates diary.csv, and writes to lme4.csv what a mixed model makes of each subject's effect of a on the next b.
# Run it in this folder: Rscript reference.R
suppressMessages(library(lme4))
set.seed(1)
diary <- do.call(rbind, lapply(1:30, function(subject) {
  a <- rnorm(60)
  effect <- rnorm(1, 0.25, 0.2)
  data.frame(subject, time = 1:60, a = rnorm(1) + a, b = rnorm(1) + effect * c(rnorm(1), a[-60]) + rnorm(60))
}))
write.csv(round(diary, 3), "diary.csv", row.names = FALSE, quote = FALSE)

within <- function(x) x - ave(x, diary$subject)
earlier <- function(x) ave(x, diary$subject, FUN = function(own) c(NA, own[-60]))
scaled <- function(x) within(x) / sqrt(sum(within(x)^2) / (nrow(diary) - 30))
rows <- with(diary, data.frame(subject, b = scaled(b), last_a = earlier(scaled(a)), last_b = earlier(scaled(b))))
model <- lmer(b ~ last_a + last_b + (0 + last_a | subject), rows)
cat("mean", fixef(model)[["last_a"]], "se", sqrt(vcov(model)[2, 2]), "\n")

# A subject's own effect is in their own standard deviations.
own <- function(x) within(x) / ave(x, diary$subject, FUN = sd)
rows <- with(diary, data.frame(subject, b = own(b), last_a = earlier(own(a)), last_b = earlier(own(b))))
model <- lmer(b ~ last_a + last_b + (0 + last_a | subject), rows)
cat("sd", sqrt(VarCorr(model)$subject[1]), "\n")
write.csv(round(coef(model)$subject["last_a"], 4), "lme4.csv", row.names = FALSE, quote = FALSE)

