\name{bff_curve}
\alias{bff_curve}
\alias{bff_posterior}
\alias{bff_meta}
\alias{bff_batch}
\alias{bff_plan}
\alias{bff_call}
\alias{bff_close}
\title{Bayes Factor Functions}
\description{
\code{bff_curve} gives one study's evidence at each size of effect, and \code{bff_posterior} its effect's posterior.
\code{bff_meta} pools a table of studies, and \code{bff_batch} weighs each row alone. \code{bff_plan} gives a design's
chance of evidence, or the sample that it needs. \code{bff_call} runs any other command.

One process serves all calls. It is the program that the environment variable \code{BFF} names, or else \code{bff} on
the PATH. It ends with R or at \code{bff_close}, and starts again when it is needed.
}
\usage{
bff_curve(.result = NULL, ...)
bff_posterior(.result = NULL, ...)
bff_meta(.table, ...)
bff_batch(.table, ...)
bff_plan(...)
bff_call(.command, .table = NULL, ...)
bff_close()
}
\arguments{
\item{.result}{A result as papers print it, such as \code{"t(28) = 3.05"}.}
\item{.table}{A data frame, or the path of a CSV, TSV or xlsx file.}
\item{.command}{A command's name, such as \code{"inspect"}.}
\item{...}{The command's options, with underscores for hyphens. \code{bff curve --help} lists them.}
}
\value{
A data frame that prints its conclusion and can be plotted. Its attribute \code{details} holds the whole answer.
Errors have the class \code{bff_error} and warnings \code{bff_warning}; each has a stable \code{code}.
}
\examples{
if (nzchar(Sys.getenv("BFF")) || nzchar(Sys.which("bff"))) {
  evidence <- bff_curve("t(28) = 3.05", test = "t-two-sample", omega = c(0.2, 0.5, 0.8))
  print(evidence)
  bff_close()
}
}
