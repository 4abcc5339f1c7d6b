\name{bff_run}
\alias{bff_run}
\title{Run an Analysis That the Workbench Saved}
\description{
The workbench's button "Save the analysis" writes one file with the inputs and the table. This runs it.
}
\usage{
bff_run(path)
}
\arguments{
\item{path}{The saved file.}
}
\value{
A data frame that prints its finding and can be plotted. \code{\link{bff_table}} gives its further tables, and its
attribute \code{details} holds the whole answer. Errors have the class \code{bff_error} and warnings
\code{bff_warning}; each has a stable \code{code}.
}
\examples{
\dontrun{
  bff_run("analysis.json")
}
}
