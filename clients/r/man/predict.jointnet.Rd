\name{predict.jointnet}
\alias{predict.jointnet}
\alias{print.jointnet}
\alias{summary.jointnet}
\alias{plot.jointnet}
\alias{jointnet_weights}
\alias{jointnet_graphs}
\title{Use a Fit}
\description{
\code{print} gives the verdicts, and \code{summary} the notes and warnings too. \code{plot} opens the
report in the viewer or a browser. \code{predict} fills the gaps of new rows.
}
\usage{
\method{predict}{jointnet}(object, newdata, ...)
\method{print}{jointnet}(x, ...)
\method{summary}{jointnet}(object, ...)
\method{plot}{jointnet}(x, ...)
jointnet_weights(fit)
jointnet_graphs(fit)
}
\arguments{
\item{object, x, fit}{A result of \code{\link{jointnet}}.}
\item{newdata}{A data frame with the fit's groups, and some of its variables.}
\item{...}{For \code{predict}, options of the command line; otherwise unused.}
}
\value{
\code{predict} returns \code{newdata}, filled. \code{jointnet_weights} returns for each group a matrix
that \pkg{qgraph} takes, and \code{jointnet_graphs} an \pkg{igraph} graph, whose algorithms need the
attribute \code{absolute_weight}.
}
