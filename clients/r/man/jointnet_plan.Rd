\name{jointnet_plan}
\alias{jointnet_plan}
\title{Plan the Next Study}
\description{
Shows by simulation what a study of some size would find, from a pilot's fit or from the smallest edge that matters.
}
\usage{
jointnet_plan(fit = NULL, ..., out = tempfile("jointnet-"), progress = interactive())
}
\arguments{
\item{fit}{A pilot: a result of \code{\link{jointnet}}. Without one, give \code{variables} and \code{edge}.}
\item{...}{Options of \code{jointnet plan}, such as \code{rows = c(200, 400)} or \code{aim = "shared=0.9"}.}
\item{out}{The folder to write.}
\item{progress}{Whether to show a progress bar.}
}
\value{
A list: \code{plan} has a row for each size, \code{least_rows} is the least that meets the aim or \code{NA},
and \code{figure} is the file of the curves.
}
\examples{
jointnet_plan(variables = 6, edge = 0.3, rows = c(50, 200), replications = 4)
}
