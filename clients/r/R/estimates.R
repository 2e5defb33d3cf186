# The unpenalised weights, by the generics that any model has.

# Returns the rows of the associations that have a weight, named as terms.
estimates <- function(fit) {
  table <- fit[["associations"]]
  if (is.null(table)) {
    fail("The fit has no verdicts, so no unpenalised weights. See fit$edges.")
  }
  table <- table[!is.na(table$weight), ]
  rownames(table) <- term(table$group, table$source, table$target)
  table
}

term <- function(group, source, target) {
  sprintf("%s:%s--%s", as.character(group), source, target)
}

coef.jointnet <- function(object, ...) {
  table <- estimates(object)
  stats::setNames(table$weight, rownames(table))
}

confint.jointnet <- function(object, parm, level = 0.95, ...) {
  table <- estimates(object)
  limits <- cbind(table$lower, table$upper)
  if (level != 0.95) {
    if (is.null(table[["se"]])) fail("This older fit has only 95% intervals.")
    margin <- outer(stats::qt((1 + level) / 2, table$df) * table$se, c(-1, 1))
    limits <- if (object$info$model == "ising") {
      table$weight + margin
    } else {
      tanh(atanh(table$weight) + margin)
    }
  }
  shares <- format(50 + c(-50, 50) * level, trim = TRUE, digits = 3)
  dimnames(limits) <- list(rownames(table), paste(shares, "%"))
  if (missing(parm)) limits else limits[parm, , drop = FALSE]
}

# The covariances take a second run, unless the first was asked for them.
vcov.jointnet <- function(object, ...) {
  table <- object[["weight-covariances"]]
  if (is.null(table)) {
    table <- suppressWarnings(update(
      object,
      weight_covariances = TRUE, bootstrap = NULL, case_drop = NULL,
      stability_cutoff = NULL, retune = NULL
    ), "jointnet_warning")[["weight-covariances"]]
  }
  terms <- rownames(estimates(object))
  at <- cbind(
    match(term(table$group, table$source, table$target), terms),
    match(
      term(table$other_group, table$other_source, table$other_target), terms
    )
  )
  listed <- stats::complete.cases(at)
  at <- at[listed, , drop = FALSE]
  covariances <- matrix(0, length(terms), length(terms))
  covariances[rbind(at, at[, 2:1])] <- table$covariance[listed]
  structure(covariances, dimnames = list(terms, terms))
}

# nolint start: object_name_linter.
as.data.frame.jointnet <- function(x, row.names = NULL, optional = FALSE, ...) {
  table <- x[["associations"]]
  if (is.null(table)) return(x$edges)
  own <- intersect(c("verdict", "difference_q", "equal"), names(x$pairs))
  table[own] <- x$pairs[match(pair_key(table), pair_key(x$pairs)), own]
  table
}

tidy.jointnet <- function(x, conf.level = 0.95, ...) {
  table <- estimates(x)
  limits <- confint(x, level = conf.level)
  slope <- if (x$info$model == "ising") 1 else 1 - table$weight^2
  data.frame(
    term = rownames(table), table[c("group", "source", "target")],
    estimate = table$weight,
    std.error = slope * if (is.null(table[["se"]])) NA else table$se,
    p.value = table$p, conf.low = limits[, 1], conf.high = limits[, 2],
    supported = table$supported,
    verdict = x$pairs$verdict[match(pair_key(table), pair_key(x$pairs))],
    row.names = NULL
  )
}
# nolint end

update.jointnet <- function(object, ..., data, progress = interactive()) {
  input <- attr(object, "input")
  if (is.null(input)) {
    fail("A fit that was loaded from a folder lacks its data. Fit them again.")
  }
  changes <- list(...)
  same <- function(options) gsub(".", "_", names(options), fixed = TRUE)
  options <- input$options[!same(input$options) %in% c("out", same(changes))]
  if (missing(data)) data <- input$data
  analyse(input$command, data, c(options, changes), progress)
}
