\name{jointnet}
\alias{jointnet}
\alias{jointnet_compare}
\alias{jointnet_load}
\alias{jointnet_plugins}
\title{Estimate Several Related Networks}
\description{
\code{jointnet} estimates a network for each group, and says which edges the groups share.
\code{jointnet_compare} also tests by permutation whether they differ. \code{jointnet_load} opens a
saved result, and \code{jointnet_plugins} lists the methods and their parameters.
}
\usage{
jointnet(data, ..., progress = interactive())
jointnet_compare(data, ..., progress = interactive())
jointnet_load(folder)
jointnet_plugins(...)
}
\arguments{
\item{data}{A data frame with a row for each observation, or the names of files. An ordered factor is
an ordinal variable, and any other factor a categorical one.}
\item{...}{Any options of the command line, such as \code{group = "sex"}, \code{case_drop = 1000},
\code{robust = TRUE}, \code{ignore = c("id", "age")} or \code{nodes = a_data_frame}. A plugin's
parameters go in \code{set = list(name = value)} and \code{grid = list(name = values)}.
\code{out = "DIR"} keeps the result's files beyond this session.}
\item{progress}{Whether to show a progress bar.}
\item{folder}{A folder that this or an earlier release wrote.}
}
\details{
Errors have the class \code{jointnet_error}. Warnings have the class \code{jointnet_warning}, and a
\code{code} that keeps its meaning in later releases.
}
\value{
A list of class \code{jointnet}, with a data frame for each table of the result, such as
\code{edges}, \code{nodes}, \code{pairs} and \code{associations}; the \code{notices}; the
\code{folder}; and in \code{info} the parameters and any tests.
}
\seealso{\code{\link{predict.jointnet}}}
\examples{
\dontrun{
fit <- jointnet(iris, group = "Species", bootstrap = 200)
subset(fit$pairs, verdict == "shared")
}
}
