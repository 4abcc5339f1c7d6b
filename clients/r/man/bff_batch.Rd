\name{bff_batch}
\alias{bff_batch}
\title{Weigh Each Row of a Table Alone}
\description{
Gives each row's own evidence beside its cells. A row that fails has its reason in the column \code{error}. broom's rows
of tests or coefficients are each read as by \code{\link{bff_curve}}.
}
\usage{
bff_batch(.table, ..., test = NULL, omega = NULL, prior = NULL)
}
\arguments{
\item{.table}{A data frame with a row for each study, what metafor's \code{escalc}, \code{rma} or \code{rma.mv} returned, or the
path of a CSV, TSV or xlsx file.}
\item{...}{The command's other options, with underscores for hyphens. \code{bff batch --help-all} lists them.}
\item{test}{The test, such as \code{"t-two-sample"}, where the inputs leave more than one.}
\item{omega}{The effect at which the prior sits, or several.}
\item{prior}{The prior, such as \code{"inverse-moment"} or \code{"cauchy"}, or several. Your own is a function that
gives the effect's density, a vector of draws, what \code{density} returned, or \code{"formula"} with
\code{density = "u^2 * exp(-u^2)"}.}
}
\value{
A data frame that prints its finding and can be plotted. \code{\link{bff_table}} gives its further tables, and its
attribute \code{details} holds the whole answer. Errors have the class \code{bff_error} and warnings
\code{bff_warning}; each has a stable \code{code}.
}
\examples{
if (nzchar(Sys.getenv("BFF")) || nzchar(Sys.which("bff"))) {
  studies <- data.frame(d = c(0.42, 0.18, 0.55), se = c(0.21, 0.14, 0.26))
  print(bff_batch(studies, omega = 0.3))
}
}
