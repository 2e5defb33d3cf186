\name{jointnet_weights}
\alias{jointnet_weights}
\alias{jointnet_graphs}
\alias{as.igraph.jointnet}
\title{Networks as Matrices and Graphs}
\description{
Gives each group's network as a matrix of weights, such as qgraph draws, or as a graph of igraph. Edges
carry their verdicts, and vertices their attributes. Without a \code{group}, \code{as.igraph} gives one graph with
an edge for each group.
}
\usage{
jointnet_weights(fit, lagged = FALSE, which = "fit", between = FALSE)
jointnet_graphs(fit, lagged = FALSE, which = "fit", between = FALSE)
\method{as.igraph}{jointnet}(x, group = NULL, which = NULL, lagged = FALSE, ...)
}
\arguments{
\item{fit, x}{A result of \code{\link{jointnet}}.}
\item{lagged}{Whether to give the lagged effects, in which the rows predict the columns.}
\item{which}{\code{"supported"} for the unpenalised weights of the supported edges, or \code{"fit"} for the edges of the
fit. \code{as.igraph} gives the supported ones if there are verdicts.}
\item{between}{Whether to give the networks between subjects, of a method for series.}
\item{group}{One group.}
\item{...}{Not used.}
}
\value{
A list by group, or for \code{as.igraph} one graph.
}
\examples{
fit <- jointnet(iris, group = "Species")
round(jointnet_weights(fit, which = "supported")$versicolor, 2)
if (requireNamespace("igraph")) igraph::as.igraph(fit, "versicolor")
}
