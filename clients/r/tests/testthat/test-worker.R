needs_jointnet()
edges <- function(lambda) quietly(jointnet(wine, lambda = lambda))$edges
java <- function() jointnet:::kept$process

test_that("forked children leave the parent's worker alone", {
  skip_on_os("windows")
  expected <- edges(0.2)
  before <- java()$get_pid()
  found <- parallel::mclapply(c(0.3, 0.2), edges, mc.cores = 2)
  expect_identical(found[[2]], expected)
  expect_identical(edges(0.2), expected)
  expect_identical(java()$get_pid(), before)
})

test_that("a crash costs one call", {
  skip_on_os("windows")
  expected <- edges(0.2)
  crash <- sprintf("sleep 1; kill -KILL %d", java()$get_pid())
  system2("sh", c("-c", shQuote(crash)), wait = FALSE)
  expect_error(jointnet(wine, bootstrap = 999999), class = "jointnet_error")
  expect_identical(edges(0.2), expected)
})

test_that("a relative path follows the directory", {
  edges(0.2)
  dir.create(folder <- tempfile())
  old <- setwd(folder)
  quietly(jointnet(wine, lambda = 0.2, out = "here"))
  setwd(old)
  expect_true(file.exists(file.path(folder, "here", "report.html")))
})

test_that("Java starts with no script, as it does on Windows", {
  home <- dirname(dirname(jointnet:::launcher()))
  skip_if_not(file.exists(file.path(home, "bin", "java.options")))
  words <- jointnet:::java_command(home, tempfile("R&D"))
  said <- processx::run(words[1], c(words[-1], "plugins"))
  expect_match(said$stdout, "hierarchical")
  expect_identical(said$stderr, "")
})
