launcher <- tryCatch(jointnet:::launcher(), jointnet_error = function(e) NULL)
skip_if(is.null(launcher), "there is no jointnet to run")
wine_file <- file.path(dirname(launcher[2]), "..", "examples", "wine.csv")
skip_if_not(file.exists(wine_file), "this jointnet has no examples")
wine <- read.csv(wine_file)
quietly <- function(call) suppressWarnings(call, "jointnet_warning")

test_that("a data frame gives the command line's numbers", {
  folder <- tempfile()
  processx::run(launcher[1], c(launcher[-1], "fit", wine_file, "-o", folder))
  fit <- quietly(jointnet(wine))
  expect_equal(fit$edges[1:5], read.csv(file.path(folder, "edges.csv"))[1:5])
  expect_identical(fit$pairs, jointnet_load(folder)$pairs)
  expect_output(print(fit), "are shared")
  expect_output(print(summary(fit)), "Note: Method")
  old <- options(viewer = identity)
  expect_match(readLines(plot(fit), 1), "doctype")
  options(old)
})

test_that("the centralities are qgraph's and igraph's", {
  skip_if_not_installed("qgraph")
  fit <- quietly(jointnet(wine, lambda = 0.03))
  ours <- fit$nodes[fit$nodes$group == "cultivar2", ]
  theirs <- qgraph::centrality(jointnet_weights(fit)$cultivar2)
  theirs <- lapply(theirs, unname)
  expect_equal(ours$strength, theirs$OutDegree)
  expect_equal(ours$expected_influence, theirs$OutExpectedInfluence)
  expect_equal(ours$betweenness, theirs$Betweenness / 2)
  expect_equal(ours$closeness, theirs$Closeness * 12)
  graph <- jointnet_graphs(fit)$cultivar2
  lengths <- 1 / igraph::E(graph)$absolute_weight
  between <- igraph::betweenness(graph, weights = lengths)
  expect_equal(ours$betweenness, unname(between))
  saved <- file.path(fit$folder, "network.graphml")
  saved <- igraph::read_graph(saved, format = "graphml")
  expect_equal(igraph::E(saved)$absolute_weight, abs(fit$edges$weight))
})

test_that("odd names, numbers and levels survive", {
  names <- c("NA", "007", "=x", "a,b", "\u03b2 \"c\"", "'q", " wide ", "e\nf")
  data <- setNames(wine[2:9] / 3e7, names)
  data$size <- cut(wine$proline, 3, c("z, small", "m", "a"), ordered = TRUE)
  data$kind <- factor(wine$group, paste0("cultivar", 3:1), c("A", "1", "-b, c"))
  fit <- quietly(jointnet(data, group = "kind", lambda = 0.2))
  expect_identical(unique(fit$nodes$variable), c(names, "size"))
  expect_identical(names(jointnet_graphs(fit)), c("A", "1", "-b, c"))
  expect_identical(tail(fit$variables$label, 3), c("z, small", "m", "a"))
  data[1, "=x"] <- NA
  filled <- predict(fit, data)
  expect_identical(filled[["007"]], data[["007"]])
  expect_equal(filled[1, "=x"] * 3e7, wine[1, 4], tolerance = 0.2)
})

test_that("options, warnings and errors pass through", {
  codes <- character()
  fit <- quietly(withCallingHandlers(
    jointnet_compare(
      wine,
      permutations = 9, ignore = c("ash", "hue"), robust = FALSE,
      set = list(nu = 0.25), grid = list(lambda = c(0.2, 0.4))
    ),
    jointnet_warning = function(w) codes <<- c(codes, w$code)
  ))
  expect_true("permutations-few" %in% codes)
  expect_identical(fit$info$parameters$nu, 0.25)
  expect_identical(nrow(fit$nodes), 33L)
  expect_error(jointnet(wine, group = "sex"), "'sex'", class = "jointnet_error")
  expect_true("cv" %in% jointnet_plugins()$name)
})

test_that("an interrupt stops Java and leaves nothing", {
  skip_on_os("windows")
  before <- list.files(tempdir())
  signal <- sprintf("sleep 3; kill -INT %d", Sys.getpid())
  system2("sh", c("-c", shQuote(signal)), wait = FALSE)
  ended <- tryCatch(jointnet(wine, bootstrap = 999999), interrupt = class)
  expect_true("interrupt" %in% ended)
  expect_identical(list.files(tempdir()), before)
  running <- processx::run("pgrep", c("-f", tempdir()), error_on_status = FALSE)
  expect_identical(running$stdout, "")
})

test_that("an absent Java is named", {
  old <- Sys.getenv("JAVA_HOME")
  Sys.setenv(JAVA_HOME = tempdir())
  expect_error(jointnet(wine), "needs Java 17")
  Sys.setenv(JAVA_HOME = old)
})
