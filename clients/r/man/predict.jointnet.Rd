\name{predict.jointnet}
\alias{predict.jointnet}
\alias{print.jointnet}
\alias{summary.jointnet}
\alias{plot.jointnet}
\alias{jointnet_weights}
\alias{jointnet_graphs}
\alias{jointnet_figures}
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
jointnet_weights(fit, lagged = FALSE)
jointnet_graphs(fit, lagged = FALSE)
jointnet_figures(fit, folder = tempfile(), format = "png", ...)
}
\arguments{
\item{object, x, fit}{A result of \code{\link{jointnet}}.}
\item{newdata}{A data frame with the fit's groups, and some of its variables.}
\item{lagged}{Whether to give the directed lagged effects, from row to column.}
\item{folder, format}{Where the report's figures are saved, and whether to return the "png" or the "svg" files.}
\item{...}{For \code{predict} and \code{jointnet_figures}, options of the command line; otherwise unused.}
}
\value{
\code{predict} returns \code{newdata}, filled; under lagged effects, the forecast of each series'
next row follows. \code{jointnet_weights} returns for each group a matrix
that \pkg{qgraph} takes, and \code{jointnet_graphs} an \pkg{igraph} graph, whose algorithms need the
attribute \code{absolute_weight}. \code{jointnet_figures} returns a named list of files; it needs
Chromium, Chrome or Edge.
}
