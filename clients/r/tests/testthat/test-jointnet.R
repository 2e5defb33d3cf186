needs_jointnet()

test_that("a data frame gives the command line's numbers", {
  folder <- tempfile()
  processx::run("bash", c(launcher, "fit", wine_file, "-o", folder))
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

test_that("a data frame's columns can be a design", {
  set.seed(1)
  person <- rep(1:40, each = 25)
  x <- rnorm(1000)
  trait <- 3 * rnorm(40)[person]
  rows <- data.frame(
    who = factor(person), beep = rep(1:25, 40), w = 1 + person %% 3,
    x = x + trait, y = rnorm(1000, -x) + trait
  )
  fit <- quietly(jointnet(
    rows,
    subject = "who", time = "beep", row_weights = "w", within = TRUE
  ))
  expect_identical(fit$nodes$variable, c("x", "y"))
  expect_lt(abs(fit$associations$weight + sqrt(0.5)), 0.05)
  expect_identical(fit$pairs$reversed, FALSE)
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

test_that("lagged effects come back, and forecast the next row", {
  set.seed(1)
  x <- rnorm(600)
  rows <- data.frame(
    x,
    y = rnorm(600) + 0.8 * c(0, x[-600]),
    subject = rep(letters[1:10], each = 60), time = 1:60
  )
  fit <- jointnet(rows, method = "temporal", time = "time")
  expect_gt(jointnet_weights(fit, lagged = TRUE)[[1]]["x", "y"], 0.5)
  expect_true(is.logical(fit$lagged$supported))
  last <- transform(rows[1:2, ], x = c(0, 3), y = 0)
  forecast <- predict(fit, last)[3, ]
  expect_identical(list(forecast$subject, forecast$time), list("a", 3))
  expect_lt(abs(forecast$y - 2.4), 0.4)
})

test_that("matrix columns and lists of frames are plain tables", {
  expected <- quietly(jointnet(wine, lambda = 0.2))$edges
  nested <- wine
  nested$ash <- matrix(wine$ash)
  expect_equal(quietly(jointnet(nested, lambda = 0.2))$edges, expected)
  nested$ash <- cbind(a = wine$ash, b = rev(wine$ash))
  nodes <- quietly(jointnet(nested, lambda = 0.2))$nodes
  expect_true(all(c("ash.a", "ash.b") %in% nodes$variable))
  parts <- split(wine[names(wine) != "group"], wine$group)
  expect_equal(quietly(jointnet(parts, lambda = 0.2))$edges, expected)
})

test_that("haven's columns are read as their file is", {
  skip_if_not_installed("haven")
  places <- c(north = 1, east = 2, south = 4, refused = 9)
  wine$region <- haven::labelled_spss(rep_len(places, 178), places, 9)
  wine$group <- haven::labelled(
    as.numeric(factor(wine$group)), c("<18" = 3, b = 2, c = 1)
  )
  file <- tempfile(fileext = ".sav")
  haven::write_sav(wine[c("group", "region", "ash", "hue")], file)
  fit <- quietly(jointnet(haven::read_sav(file, user_na = TRUE), lambda = 0.1))
  expect_equal(fit$edges, quietly(jointnet(file, lambda = 0.1))$edges)
  expect_equal(fit$variables$label[1:3], names(places)[1:3])
})

test_that("a blank level is a gap, and messages name the frame's row", {
  wine$kind <- factor(rep_len(c("", "a", "b"), 178))
  levels <- quietly(jointnet(wine, lambda = 0.3))$variables
  expect_equal(levels$label[levels$variable == "kind"], c("a", "b"))
  wine$ash[3] <- Inf
  expect_error(jointnet(wine), "The data frame, row 3, column 'ash'")
})

test_that("figures are files", {
  skip_if(!nzchar(Sys.which("chromium")), "there is no browser")
  files <- jointnet_figures(quietly(jointnet(wine, lambda = 0.2)))
  expect_equal(rawToChar(readBin(files$overview, "raw", 4)[2:4]), "PNG")
})

test_that("trends and a plan are tables", {
  expect_equal(nrow(quietly(jointnet(wine, moderator = "ash"))$trends), 66)
  plan <- jointnet_plan(
    variables = 5, groups = 1, edge = 0.3, rows = c(20, 500), replications = 3
  )
  expect_equal(plan$plan$supported_found[2], 1)
  expect_true(plan$least_rows > 20 && plan$least_rows < 500)
})
