\name{bff_save}
\alias{bff_save}
\title{Save a Result}
\description{
Writes what the command line would, in the format that the path's extension names.
}
\usage{
bff_save(x, path)
}
\arguments{
\item{x}{A result, as \code{\link{bff_curve}} or \code{\link{bff_meta}} gives it.}
\item{path}{A figure (.svg, .png, .pdf), a report (.html) or the numbers (.csv, .json).}
}
\value{
The path, invisibly.
}
\examples{
if (nzchar(Sys.getenv("BFF")) || nzchar(Sys.which("bff"))) {
  bff_save(bff_curve(z = 2, n = 9), tempfile(fileext = ".csv"))
}
}
