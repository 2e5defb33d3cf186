needs_jointnet()
fit <- quietly(jointnet(wine))

test_that("the named arguments are those of the short help", {
  help <- processx::run("bash", c(launcher, "fit", "--help"))$stdout
  lines <- grep("^ {2,6}(-., )?--", strsplit(help, "\n")[[1]], value = TRUE)
  flags <- sub("^ +(-., )?--([a-z-]+).*", "\\2", lines)
  own <- c("help", "help-all", "json", "verbose", "plugin-path")
  for (call in c(jointnet, jointnet_compare)) {
    expect_setequal(names(formals(call))[-(1:2)], setdiff(flags, own))
  }
})

test_that("errors name the argument as it was typed", {
  expect_error(jointnet(wine, case.drop = -1), "^case.drop ")
  expect_error(jointnet(wine, boot_strap = 5), "'boot_strap'")
})

test_that("groups come back in the type that they went in", {
  years <- 2000L + as.integer(factor(wine$group))
  own <- quietly(jointnet(as.matrix(wine[-1]), group = years))
  expect_identical(unique(own$nodes$group), 2001:2003)
  expect_identical(own$edges$weight, fit$edges$weight)
})

test_that("a saved fit works in another process", {
  saveRDS(fit, file <- tempfile())
  script <- sprintf(
    "library(jointnet); fit <- readRDS(%s); cat(%s, %s, %s)", deparse(file),
    "file.exists(file.path(fit$folder, 'report.html'))",
    "grepl('lasso|penalt', jointnet_methods(fit))", "nrow(vcov(fit))"
  )
  said <- processx::run(file.path(R.home("bin"), "Rscript"), c("-e", script))
  expect_identical(said$stdout, paste("TRUE TRUE", length(coef(fit))))
})

test_that("coef, confint and vcov are those of partial correlations", {
  set.seed(1)
  rows <- matrix(rnorm(12000), 4000) %*% chol(0.5 + diag(0.5, 3))
  own <- jointnet(rows)
  partial <- -cov2cor(solve(cov(rows)))
  expect_equal(unname(coef(own)), partial[upper.tri(partial)], tolerance = 1e-3)
  errors <- (1 - coef(own)^2) / sqrt(4000)
  expect_equal(sqrt(diag(vcov(own))), errors, tolerance = 0.05)
  widths <- apply(confint(own, level = 0.5), 1, diff)
  expect_equal(widths, 2 * qnorm(0.75) * errors, tolerance = 0.05)
  expect_equal(confint(own, level = 0.95 + 1e-9), confint(own))
  expect_identical(nrow(as.data.frame(own)), 3L)
  skip_if_not_installed("generics")
  expect_equal(generics::tidy(own)$std.error, unname(errors), tolerance = 0.05)
})

test_that("update changes only what it is given", {
  own <- quietly(update(update(fit, ignore = "ash"), case_drop = 10))
  expect_length(unique(own$nodes$variable), 12)
  expect_identical(own$case_drop, own$`case-drop`)
  expect_s3_class(own$case_drop, "data.frame")
})

test_that("a survey design gives survey's weights and errors", {
  skip_if_not_installed("survey")
  utils::data("api", package = "survey", envir = environment())
  design <- survey::svydesign(
    ~1, strata = ~stype, weights = ~pw, data = apistrat
  )
  own <- quietly(jointnet(design, columns = c("api00", "ell")))
  moments <- survey::svyvar(~ api00 + ell, design)
  expect_equal(
    unname(coef(own)), cov2cor(as.matrix(moments))[1, 2], tolerance = 1e-3
  )
})

test_that("supported networks carry verdicts and attributes", {
  skip_if_not_installed("igraph")
  kinds <- setNames(rep_len(c("a", "b"), 13), names(wine)[-1])
  sets <- list(phenols = c("total_phenols", "flavanoids"))
  own <- quietly(jointnet(wine, nodes = kinds, sets = sets))
  graph <- igraph::as.igraph(own, group = "cultivar1")
  matrix <- jointnet_weights(own, which = "supported")$cultivar1
  expect_equal(as.matrix(graph[]), matrix)
  expect_identical(igraph::V(graph)$kind, unname(kinds))
  expect_true("shared" %in% igraph::E(graph)$verdict)
  expect_identical(nrow(own$sets), 1L)
})

test_that("a figure is drawn on the device, and print is short", {
  pdf(file <- tempfile(), compress = FALSE, useKerning = FALSE)
  plot(fit, "overview")
  dev.off()
  page <- readLines(file, warn = FALSE)
  expect_true(any(grepl("(shared by all", page, fixed = TRUE, useBytes = TRUE)))
  expect_false(any(grepl("solver|residual", capture.output(fit))))
})
