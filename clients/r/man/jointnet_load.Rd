\name{jointnet_load}
\alias{jointnet_load}
\title{Open a Saved Result}
\description{
Opens a folder that this or an earlier release wrote.
}
\usage{
jointnet_load(folder)
}
\arguments{
\item{folder}{The folder.}
}
\value{
A result like that of \code{\link{jointnet}}, but without its data.
}
\examples{
folder <- tempfile()
jointnet(iris, group = "Species", out = folder)
jointnet_load(folder)$pairs
}
