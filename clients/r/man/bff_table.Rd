\name{bff_table}
\alias{bff_table}
\alias{summary.bff_result}
\title{A Result's Further Tables}
\description{
\code{bff_table} gives one of a result's further tables, or their names. \code{summary} prints the main ones with the
notes. broom's \code{tidy} gives a row for each curve, with its maximum, its value at a chosen omega, and the estimate.
}
\usage{
bff_table(x, name = NULL)
\method{summary}{bff_result}(object, ...)
}
\arguments{
\item{x}{A result, as \code{\link{bff_curve}} or \code{\link{bff_meta}} gives it.}
\item{name}{Such as \code{"maxima"}, \code{"estimates"}, \code{"terms"}, \code{"studies"}, \code{"leave_one_out"},
\code{"subgroups"} or \code{"design"}. \code{NULL} gives those that the result has.}
\item{object}{A result, as \code{\link{bff_curve}} or \code{\link{bff_meta}} gives it.}
\item{...}{Not used.}
}
\value{
A data frame, the names, or a summary.
}
\examples{
if (nzchar(Sys.getenv("BFF")) || nzchar(Sys.which("bff"))) {
  studies <- data.frame(d = c(0.42, 0.18, 0.55), se = c(0.21, 0.14, 0.26))
  print(bff_table(bff_meta(studies, model = "common"), "estimates"))
}
}
