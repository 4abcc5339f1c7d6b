\name{bff_meta}
\alias{bff_meta}
\title{Pool a Table of Studies}
\description{
Gives the pooled log BF10 at each size of effect omega, with the pooled estimate. A fit of metafor is refused if its
studies and its model do not give its own coefficients. Its first moderator is tested, or the one that its \code{btt}
names.
}
\usage{
bff_meta(.table, ..., model = NULL, omega = NULL, prior = NULL,
  alternative = NULL, bias = NULL, moderator = NULL, nested_in = NULL,
  subgroups = NULL, leave_one_out = NULL, forest = NULL)
}
\arguments{
\item{.table}{A data frame with a row for each study, what metafor's \code{escalc}, \code{rma} or \code{rma.mv} returned, or the
path of a CSV, TSV or xlsx file.}
\item{...}{The command's other options, with underscores for hyphens. \code{bff meta --help-all} lists them.}
\item{model}{\code{"independent"}, \code{"common"}, \code{"random"}, \code{"averaged"} or \code{"multilevel"}, or
several. An \code{rma} brings its own, with its moderators and levels.}
\item{omega}{The effect at which the prior sits, or several.}
\item{prior}{The prior, such as \code{"inverse-moment"} or \code{"cauchy"}, or several. Your own is a function that
gives the effect's density, a vector of draws, what \code{density} returned, or \code{"formula"} with
\code{density = "u^2 * exp(-u^2)"}.}
\item{alternative}{\code{"two-sided"}, \code{"greater"} or \code{"less"}. A test's result brings its own.}
\item{bias}{The model of publication bias: \code{"none"}, \code{"selection"}, \code{"pet"}, \code{"peese"} or
\code{"averaged"}, or several.}
\item{moderator}{The columns on which the effect depends. The first is tested.}
\item{nested_in}{The column of the clusters of a multilevel model.}
\item{subgroups}{The column of groups to pool apart.}
\item{leave_one_out}{\code{TRUE} adds the evidence without each study.}
\item{forest}{\code{TRUE} adds a forest plot.}
}
\value{
A data frame that prints its finding and can be plotted. \code{\link{bff_table}} gives its further tables, and its
attribute \code{details} holds the whole answer. Errors have the class \code{bff_error} and warnings
\code{bff_warning}; each has a stable \code{code}.
}
\examples{
if (nzchar(Sys.getenv("BFF")) || nzchar(Sys.which("bff"))) {
  studies <- data.frame(d = c(0.42, 0.18, 0.55), se = c(0.21, 0.14, 0.26))
  print(bff_meta(studies, model = "random", omega = 0.3))
}
}
