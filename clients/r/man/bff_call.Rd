\name{bff_call}
\alias{bff_call}
\title{Run Any Command}
\description{
Runs a command that has no function of its own, such as \code{inspect}, \code{compare} or \code{shape}.
}
\usage{
bff_call(.command, .table = NULL, ...)
}
\arguments{
\item{.command}{A command's name, such as \code{"inspect"}.}
\item{.table}{A data frame with a row for each study, what metafor's \code{escalc}, \code{rma} or \code{rma.mv} returned, or the
path of a CSV, TSV or xlsx file.}
\item{...}{The command's other options, with underscores for hyphens. \code{bff COMMAND --help-all} lists them.}
}
\value{
A data frame that prints its finding and can be plotted. \code{\link{bff_table}} gives its further tables, and its
attribute \code{details} holds the whole answer. Errors have the class \code{bff_error} and warnings
\code{bff_warning}; each has a stable \code{code}.
}
\examples{
if (nzchar(Sys.getenv("BFF")) || nzchar(Sys.which("bff"))) {
  print(bff_call("shape", mode = 0.5, range = c(0.2, 0.8)))
}
}
