# A fit's networks as matrices and as graphs.

pair_key <- function(table, ...) {
  paste(..., table$source, table$target, sep = "\n")
}

# Returns one kind of edges, each with what the verdicts say of it.
edges_of <- function(fit, which, lagged = FALSE, between = FALSE) {
  which <- match.arg(which, c("fit", "supported"))
  names <- c("edges", "associations", "pairs")
  if (between) names <- c("between", paste0("between-", names[-1]))
  if (lagged) names <- c("lagged", "lagged", "lagged-pairs")
  edges <- fit[[names[1]]]
  tested <- fit[[names[2]]]
  pairs <- fit[[names[3]]]
  if (is.null(edges)) {
    kind <- if (lagged) "lagged effects" else "networks between subjects"
    fail(sprintf("The fit has no %s.", kind))
  }
  if (lagged) {
    edges <- edges[edges$estimate != 0, ]
    edges$weight <- ifelse(is.na(edges$weight), edges$estimate, edges$weight)
  }
  if (is.null(pairs)) {
    if (which == "fit") return(edges)
    fail("The fit has no verdicts. Give which = \"fit\".")
  }
  if (which == "supported") {
    edges <- tested[tested$supported, ]
  } else if (!lagged) {
    at <- match(pair_key(edges, edges$group), pair_key(tested, tested$group))
    edges$supported <- tested$supported[at]
    own <- c("weight", "lower", "upper")
    edges[paste0("unpenalised_", own)] <- tested[at, own]
  }
  own <- c("verdict", "difference_q")
  edges[own] <- pairs[match(pair_key(edges), pair_key(pairs)), own]
  edges
}

each_group <- function(fit, edges, make) {
  groups <- as.character(fit$nodes$group)
  sapply(unique(groups), function(group) {
    make(
      edges[as.character(edges$group) == group, -1],
      fit$nodes[groups == group, -1]
    )
  }, simplify = FALSE)
}

jointnet_weights <- function(fit, lagged = FALSE, which = "fit",
                             between = FALSE) {
  edges <- edges_of(fit, which, lagged, between)
  each_group(fit, edges, function(edges, nodes) {
    names <- nodes$variable
    weights <- matrix(0, length(names), length(names))
    dimnames(weights) <- list(names, names)
    weights[cbind(edges$source, edges$target)] <- edges$weight
    if (lagged) weights else weights + t(weights)
  })
}

# igraph's own reader of data frames takes the name "NA" for a missing one.
as_graph <- function(fit, edges, nodes, directed) {
  saved <- attr(fit, "files")[["attributes.csv"]]
  if (!is.null(saved)) {
    given <- read_table(saved, names(read_cells(saved))[1])
    own <- setdiff(names(given)[-1], c("name", names(nodes)))
    nodes[own] <- given[match(trimws(nodes$variable), given[[1]]), own]
  }
  graph <- igraph::add_vertices(
    igraph::make_empty_graph(directed = directed), nrow(nodes),
    attr = c(list(name = nodes$variable), nodes[-1])
  )
  own <- setdiff(names(edges), c("source", "target"))
  igraph::add_edges(
    graph, match(rbind(edges$source, edges$target), nodes$variable),
    attr = c(edges[own], list(absolute_weight = abs(edges$weight)))
  )
}

jointnet_graphs <- function(fit, lagged = FALSE, which = "fit",
                            between = FALSE) {
  edges <- edges_of(fit, which, lagged, between)
  each_group(fit, edges, function(edges, nodes) {
    as_graph(fit, edges, nodes, lagged)
  })
}

as.igraph.jointnet <- function(x, group = NULL, # nolint: object_name_linter.
                               which = NULL, lagged = FALSE, ...) {
  which <- c(which, if (is.null(x[["pairs"]])) "fit" else "supported")[1]
  if (!is.null(group)) {
    return(jointnet_graphs(x, lagged, which)[[known_group(x, group)]])
  }
  edges <- edges_of(x, which, lagged)
  edges$group <- as.character(edges$group)
  as_graph(x, edges, data.frame(variable = unique(x$nodes$variable)), lagged)
}

known_group <- function(fit, group) {
  groups <- unique(as.character(fit$nodes$group))
  if (!as.character(group) %in% groups) {
    fail(sprintf("group is one of %s, not '%s'.", toString(groups), group))
  }
  as.character(group)
}
