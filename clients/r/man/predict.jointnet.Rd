\name{predict.jointnet}
\alias{predict.jointnet}
\title{Fill In Missing Values}
\description{
Predicts the missing values of new rows from their other values. Under lagged effects, a forecast of each
series' next row follows them.
}
\usage{
\method{predict}{jointnet}(object, newdata, ...)
}
\arguments{
\item{object}{A result of \code{\link{jointnet}}.}
\item{newdata}{A data frame with the fit's variables and its column of groups.}
\item{...}{Options such as \code{group}.}
}
\value{
\code{newdata}, filled in.
}
\examples{
fit <- jointnet(iris, group = "Species")
rows <- transform(iris[c(1, 51), ], Petal.Width = NA)
predict(fit, rows, group = "Species")
}
