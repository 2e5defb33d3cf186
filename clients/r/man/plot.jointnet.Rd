\name{plot.jointnet}
\alias{plot.jointnet}
\title{Draw the Networks}
\description{
\code{plot(fit)} opens the interactive report. \code{plot(fit, "overview")} draws on the current device, with
the variables where the report has them, and so does \code{plot(fit)} when knitting. \code{\link{jointnet_figures}}
saves all the report's figures.
}
\usage{
\method{plot}{jointnet}(x, y = NULL, group = NULL, which = NULL, ...)
}
\arguments{
\item{x}{A result of \code{\link{jointnet}}.}
\item{y}{\code{"overview"} for one picture of what the groups share, or \code{"networks"} for one of each group.}
\item{group}{One group to draw.}
\item{which}{\code{"supported"}, the default, or \code{"fit"}.}
\item{...}{Not used.}
}
\value{
Invisibly, the variables' places, or the report's file.
}
\examples{
fit <- jointnet(iris, group = "Species")
plot(fit, "overview")
plot(fit, "networks", which = "fit")
}
