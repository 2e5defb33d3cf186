# Weighted partial correlations and their stratified jackknife, beside a fit's associations.
# Arguments: nhanes.csv, and the associations.csv of its fit by Gender with all pairs.
arguments <- commandArgs(TRUE)
rows <- read.csv(arguments[1])
ours <- read.csv(arguments[2])
variables <- unique(c(ours$source, ours$target))
design <- survey::as.svrepdesign(
  survey::svydesign(~SDMVPSU, strata = ~SDMVSTRA, weights = ~WTMEC2YR, nest = TRUE, data = rows),
  type = "JKn"
)
both <- do.call(rbind, lapply(split(ours, ours$group), function(own) {
  fisher <- function(weights, data) {
    kept <- data$Gender == own$group[1]
    omega <- solve(cov.wt(data[kept, variables], weights[kept])$cov)
    atanh(-cov2cor(omega)[cbind(own$source, own$target)])
  }
  theirs <- survey::withReplicates(design, fisher)
  # Our error is the half-width of an interval over the t of the freedom that also gives its p.
  half <- (atanh(own$upper) - atanh(own$lower)) / 2
  one <- which.min(abs(own$p - 0.3))
  freedom <- uniroot(function(df) {
    2 * pt(-abs(atanh(own$weight[one])) / half[one] * qt(0.975, df), df) - own$p[one]
  }, c(2, 1000))$root
  data.frame(
    apart = abs(tanh(coef(theirs)) - own$weight),
    ratio = half / qt(0.975, freedom) / survey::SE(theirs), freedom
  )
}))
cat(sprintf(
  "%d weights differ by at most %.0e; errors are %.3f to %.3f times survey's; df %.1f to %.1f of %d\n",
  nrow(both), max(both$apart), min(both$ratio), max(both$ratio), min(both$freedom),
  max(both$freedom), survey::degf(design)
))
