\name{jointnet_figures}
\alias{jointnet_figures}
\title{Save the Report's Figures}
\description{
Saves each figure of the report as SVG and PNG. It needs Chromium, Chrome or Edge.
}
\usage{
jointnet_figures(fit, folder = tempfile(), format = "png", ...)
}
\arguments{
\item{fit}{A result of \code{\link{jointnet}}.}
\item{folder}{Where to save them.}
\item{format}{Which files to return, \code{"png"} or \code{"svg"}.}
\item{...}{Options such as \code{edges = "fit"}, or \code{width = 89} for the printed width in mm.}
}
\value{
The files, by the figures' names.
}
\examples{
fit <- jointnet(iris, group = "Species")
try(jointnet_figures(fit)$overview)
}
