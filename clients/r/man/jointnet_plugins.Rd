\name{jointnet_plugins}
\alias{jointnet_plugins}
\title{List the Methods}
\description{
Lists the methods, penalties, tuners, solvers and analyses that are installed.
}
\usage{
jointnet_plugins(...)
}
\arguments{
\item{...}{Options such as \code{plugin_path}.}
}
\value{
A data frame with each one's kind, name, description and parameters.
}
\examples{
subset(jointnet_plugins(), kind == "methods")$name
}
