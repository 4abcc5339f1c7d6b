\name{bff_save}
\alias{bff_save}
\alias{bff_table}
\alias{plot.bff_result}
\alias{summary.bff_result}
\title{Look into, Draw or Save a Result}
\description{
\code{bff_table} gives one of a result's further tables, or their names. \code{summary} prints the main ones with the
notes, and broom's \code{tidy} gives a row for each curve with its maximum and the estimate. \code{plot} draws each panel
of the figure on the current device. \code{bff_save} writes what the command line would.
}
\usage{
bff_table(x, name = NULL)
\method{summary}{bff_result}(object, ...)
\method{plot}{bff_result}(x, main = NULL, xlim = NULL, ...)
bff_save(x, path)
}
\arguments{
\item{x, object}{A result, as \code{\link{bff_curve}} gives it.}
\item{name}{\code{"maxima"}, \code{"spans"}, \code{"estimates"}, \code{"pooled_effect"}, \code{"model_shares"},
\code{"studies"}, \code{"leave_one_out"}, \code{"cumulative"}, \code{"subgroups"}, \code{"subgroup_curves"},
\code{"design"} or \code{"monitor"}.}
\item{main, xlim}{The title of the first panel, and the limits of its horizontal axis.}
\item{path}{A figure (.svg, .png, .pdf), a report (.html) or the numbers (.csv, .json).}
\item{...}{Not used.}
}
\value{A data frame, a summary, or invisibly the result or the path.}
