# Arguments that are R's own objects, as the command line takes them. Each
# function takes and returns a list of the data and the options.

# A design of the package survey gives its rows, weights, clusters and strata.
with_design <- function(given) {
  design <- given$data
  if (!inherits(design, c("survey.design", "svyrep.design"))) return(given)
  if (!inherits(design, "survey.design2") || is.null(design$variables)) {
    fail(paste(
      "data must be a design from svydesign(). Replicate weights, two phases",
      "and databases are not supported."
    ))
  }
  described <- c(names(design$cluster), names(design$allprob))
  described <- c(described, names(design$strata), all.vars(design$call[
    intersect(names(design$call), c("ids", "id", "weights", "probs", "fpc"))
  ]), colnames(design$fpc$popsize))
  named <- unlist(Filter(is.character, given$options))
  data <- design$variables
  data <- data[!names(data) %in% setdiff(described, named)]
  roles <- list(
    row_weights = if (length(unique(design$prob)) > 1) 1 / design$prob,
    cluster = if (anyDuplicated(design$cluster[[1]])) design$cluster[[1]],
    strata = if (design$has.strata) design$strata[[1]]
  )
  for (role in names(Filter(length, roles))) {
    given$options[[role]] <- sprintf("(%s)", role)
    data[[given$options[[role]]]] <- as.vector(roles[[role]])
  }
  given$data <- data[is.finite(design$prob), , drop = FALSE]
  given
}

names_columns <- function(group, data) {
  is.character(group) && (
    length(group) == 1 || all(group %in% colnames(data)) ||
      length(group) != NROW(data)
  )
}

# A vector of groups becomes a column. Its values are kept, by their labels.
with_groups <- function(given) {
  group <- given$options[["group"]]
  data <- given$data
  if (is.null(group) || names_columns(group, data)) {
    given$data <- as_frame(data, c(group, "group")[1])
    return(given)
  }
  data <- as_frame(data)
  if (!is.atomic(group) || length(group) != nrow(data)) {
    fail(sprintf(
      "group has %d values, and the data have %d rows. %s",
      length(group), nrow(data), "Give one value a row, or a column's name."
    ))
  }
  data <- data[!vapply(data, identical, TRUE, group)]
  values <- if (is.factor(group)) sort(unique(group)) else unique(group)
  given$groups <- values[!is.na(values)]
  name <- if ("group" %in% names(data)) "(group)" else "group"
  data[[name]] <- factor(as_words(group), as_words(given$groups))
  given$data <- data
  given$options[["group"]] <- name
  given
}

# The variables may be the names of a vector, or the row names of a frame.
node_table <- function(nodes, variables) {
  if (is.atomic(nodes) && !is.null(names(nodes))) {
    return(data.frame(variable = names(nodes), kind = unname(nodes)))
  }
  if (!is.data.frame(nodes) || .row_names_info(nodes) < 0) return(nodes)
  by_rows <- if (length(variables) > 0) {
    sum(variables %in% rownames(nodes)) > sum(variables %in% nodes[[1]])
  } else {
    !is.character(nodes[[1]]) || anyDuplicated(nodes[[1]])
  }
  if (by_rows) cbind("(variable)" = rownames(nodes), nodes) else nodes
}

# Returns the name of a GMT file that has a list of sets.
sets_file <- function(sets, folder) {
  if (is.null(names(sets))) names(sets) <- paste0("set", seq_along(sets))
  members <- vapply(sets, paste, "", collapse = "\t")
  file <- file.path(folder, "sets.gmt")
  lines <- enc2utf8(paste(names(sets), "", members, sep = "\t"))
  writeLines(lines, file, useBytes = TRUE)
  file
}
