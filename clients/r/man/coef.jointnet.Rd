\name{coef.jointnet}
\alias{coef.jointnet}
\alias{confint.jointnet}
\alias{vcov.jointnet}
\alias{as.data.frame.jointnet}
\alias{tidy.jointnet}
\title{Unpenalised Weights and Their Uncertainty}
\description{
Gives the unpenalised weights of the pairs in \code{associations}, named \code{group:source--target}. Those are the pairs with an edge or a claim, or all
pairs under \code{weight_covariances = TRUE}. Without that, \code{vcov} fits the data again.
}
\usage{
\method{coef}{jointnet}(object, ...)
\method{confint}{jointnet}(object, parm, level = 0.95, ...)
\method{vcov}{jointnet}(object, ...)
\method{as.data.frame}{jointnet}(x, row.names = NULL, optional = FALSE, ...)
\method{tidy}{jointnet}(x, conf.level = 0.95, ...)
}
\arguments{
\item{object, x}{A result of \code{\link{jointnet}}.}
\item{parm}{The weights, by name or number.}
\item{level, conf.level}{The confidence level.}
\item{row.names, optional, ...}{Not used.}
}
\value{
A named vector, a matrix, or a data frame with a row for each pair in each group.
}
\examples{
fit <- jointnet(iris, group = "Species")
head(cbind(weight = coef(fit), confint(fit)))

# Are the first two weights different?
contrast <- c(1, -1)
sum(contrast * coef(fit)[1:2]) /
  sqrt(contrast \%*\% vcov(fit)[1:2, 1:2] \%*\% contrast)
}
