\name{bff_plan}
\alias{bff_plan}
\title{Plan a Study}
\description{
Gives a design's chance that BF10 reaches the threshold or, with \code{power}, the sample that it needs.
}
\usage{
bff_plan(..., test = NULL, omega = NULL, true_effect = NULL,
  true_effect_sd = NULL, power = NULL, threshold = NULL, looks = NULL)
}
\arguments{
\item{...}{The command's other options, with underscores for hyphens. \code{bff plan --help-all} lists them.}
\item{test}{The test, such as \code{"t-two-sample"}, where the inputs leave more than one.}
\item{omega}{The effect at which the prior sits, or several.}
\item{true_effect}{The effect that the data will have.}
\item{true_effect_sd}{Its uncertainty, as a standard deviation.}
\item{power}{The chance of evidence for which to find the sample.}
\item{threshold}{The Bayes factor to reach.}
\item{looks}{The sizes of a group at which the study may stop.}
}
\value{
A data frame that prints its finding and can be plotted. \code{\link{bff_table}} gives its further tables, and its
attribute \code{details} holds the whole answer. Errors have the class \code{bff_error} and warnings
\code{bff_warning}; each has a stable \code{code}.
}
\examples{
if (nzchar(Sys.getenv("BFF")) || nzchar(Sys.which("bff"))) {
  print(bff_plan(test = "t-two-sample", omega = 0.5, true_effect = 0.5, power = 0.8))
}
}
