\name{plot.jointnet}
\alias{plot.jointnet}
\title{Draw the Networks}
\description{
With no other argument it opens the interactive report. With one, or when knitting, it draws on the
current device, with the variables where the report has them.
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
