\name{jointnet}
\alias{jointnet}
\alias{jointnet_compare}
\alias{print.jointnet}
\alias{summary.jointnet}
\alias{update.jointnet}
\title{Estimate Several Related Networks}
\description{
\code{jointnet} estimates a network for each group, and says which edges the groups share.
\code{jointnet_compare} also tests by permutation whether the fitted networks differ. \code{update} repeats
either with some arguments changed; one that is set to \code{NULL} is removed.
}
\usage{
jointnet(data, ..., group = NULL, subject = NULL, where = NULL,
  columns = NULL, ignore = NULL, na = NULL, adjust = NULL, cluster = NULL,
  time = NULL, within = NULL, nodes = NULL, transform = NULL, top = NULL,
  method = NULL, lambda = NULL, fdr = NULL, bootstrap = NULL, out = NULL,
  progress = interactive())
jointnet_compare(data, ..., group = NULL, subject = NULL, where = NULL,
  columns = NULL, ignore = NULL, na = NULL, adjust = NULL, cluster = NULL,
  time = NULL, within = NULL, nodes = NULL, transform = NULL, top = NULL,
  method = NULL, lambda = NULL, fdr = NULL, bootstrap = NULL, out = NULL,
  progress = interactive())
\method{update}{jointnet}(object, ..., data, progress = interactive())
}
\arguments{
\item{data}{A data frame or matrix with a row for each observation, a list with one for each group, a design
from \code{survey::svydesign}, or the names of files. An ordered factor is an ordinal variable, and any other
factor a categorical one.}
\item{...}{Any other option of the command line, with \code{_} for \code{-}, such as \code{negligible = 0.05},
\code{case_drop = 1000}, \code{permutations = 999} or \code{sets = list(mood = c("sad", "calm"))}. A plugin's
parameters go in \code{set = list(name = value)} and \code{grid = list(name = values)}.}
\item{group}{The column that names each row's group, or a vector of the groups. By default it is the column
\code{group}, if there is one.}
\item{subject}{The column that says whose each row is, if a subject has several.}
\item{where}{Keeps only the rows that meet these conditions, such as \code{"age>=18"}.}
\item{columns}{The variables, if not all other columns are. A \code{*} stands for any text.}
\item{ignore}{Columns that are not variables.}
\item{na}{Further codes for a missing value, such as -99.}
\item{adjust}{Covariates, whose effects are removed from every variable.}
\item{cluster}{The column that names what each row was sampled with, such as a school.}
\item{time}{The column of times or dates, if the rows are series.}
\item{within}{Whether to estimate the networks within subjects.}
\item{nodes}{The variables' attributes: a named vector, or a data frame whose row names or first column
name the variables.}
\item{transform}{\code{"log"} or \code{"normal-scores"} for skewed data; \code{"log1p"} or \code{"clr"} for counts.}
\item{top}{Keeps only so many variables, those that vary most.}
\item{method}{The estimator; \code{\link{jointnet_plugins}} lists them. By default it suits the data.}
\item{lambda}{The penalty, which is otherwise tuned. A larger one gives fewer edges.}
\item{fdr}{The false discovery rate of the verdicts; 0.05 by default.}
\item{bootstrap}{The number of resamples that give each fitted edge its stability.}
\item{out}{A folder in which to keep the result's files.}
\item{progress}{Whether a long run shows a progress bar.}
\item{object}{A result of \code{jointnet}.}
}
\details{
A result holds two networks for each group. The supported edges, in \code{associations}, passed a test and
are the ones to quote. The edges of the fit, in \code{edges}, are the best single guess and are used to predict.

Errors have the class \code{jointnet_error}. Warnings have the class \code{jointnet_warning}, and a \code{code} that
keeps its meaning in later releases.
}
\value{
A list of class \code{jointnet}, with a data frame for each table of the result, such as \code{pairs},
\code{associations}, \code{centralities}, \code{edges} and \code{nodes}; the \code{notices}; the \code{folder} of its files;
and in \code{info} the parameters and any tests. It holds its data, as a result of \code{lm} does, and can be
saved with \code{saveRDS}.
}
\examples{
fit <- jointnet(iris, group = "Species")
fit
subset(fit$pairs, verdict == "shared")
update(fit, fdr = 0.01)$pairs
jointnet_compare(iris[1:4], group = iris$Species, permutations = 99)
}
