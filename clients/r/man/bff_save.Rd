\name{bff_save}
\alias{bff_save}
\alias{plot.bff_result}
\title{Draw or Save a Result}
\description{
\code{plot} draws each panel of the figure on the current device. \code{bff_save} writes what the command line would.
}
\usage{
\method{plot}{bff_result}(x, ...)
bff_save(x, path)
}
\arguments{
\item{x}{A result, as \code{\link{bff_curve}} gives it.}
\item{path}{A figure (.svg, .png, .pdf), a report (.html) or the numbers (.csv, .json).}
\item{...}{Not used.}
}
\value{The result or the path, invisibly.}
