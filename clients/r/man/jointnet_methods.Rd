\name{jointnet_methods}
\alias{jointnet_methods}
\title{The Methods Paragraph}
\description{
Says what was done, in words that can go into a paper.
}
\usage{
jointnet_methods(fit)
}
\arguments{
\item{fit}{A result of \code{\link{jointnet}}.}
}
\value{
The paragraph, with the works that it cites in the attribute \code{references}.
}
\examples{
fit <- jointnet(iris, group = "Species")
cat(jointnet_methods(fit))
}
