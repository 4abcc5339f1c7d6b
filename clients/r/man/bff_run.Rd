\name{bff_run}
\alias{bff_run}
\title{Run an Analysis That the Workbench Saved}
\description{The workbench's button "Save the analysis" writes one file with the inputs and the table. This runs it.}
\usage{bff_run(path)}
\arguments{\item{path}{The saved file.}}
\value{A data frame that prints its finding, as from \code{\link{bff_curve}}.}
