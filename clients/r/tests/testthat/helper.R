launcher <- tryCatch(jointnet:::launcher(), jointnet_error = function(e) NULL)
wine_file <- file.path(dirname(c(launcher, "")[1]), "../examples/wine.csv")
wine <- if (file.exists(wine_file)) read.csv(wine_file)
quietly <- function(call) suppressWarnings(call, "jointnet_warning")
needs_jointnet <- function() {
  testthat::skip_if(is.null(wine), "there is no jointnet with its examples")
}
