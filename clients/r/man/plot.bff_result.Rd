\name{plot.bff_result}
\alias{plot.bff_result}
\alias{autoplot.bff_result}
\title{Draw a Result}
\description{
\code{plot} draws each panel of the figure on the current device. \code{ggplot2::autoplot(x, panel = 1, xlim = NULL)}
gives one as a ggplot. The coordinates are the values on the axes, so what you add lands in place. Where an axis of
Bayes factors says that it is compressed, that holds from 1/100 to 100.
}
\usage{
\method{plot}{bff_result}(x, main = NULL, xlim = NULL, panel = NULL, ...)
}
\arguments{
\item{x}{A result, as \code{\link{bff_curve}} or \code{\link{bff_meta}} gives it.}
\item{main}{The title of the first panel.}
\item{xlim}{The limits of its horizontal axis.}
\item{panel}{The numbers of the panels to draw. By default, all.}
\item{...}{Not used.}
}
\value{
The result, invisibly.
}
\examples{
if (nzchar(Sys.getenv("BFF")) || nzchar(Sys.which("bff"))) {
  plot(bff_curve(t = 3.05, n1 = 15, n2 = 15))
  abline(v = 0.5, h = 10)
}
}
