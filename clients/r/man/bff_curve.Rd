\name{bff_curve}
\alias{bff_curve}
\alias{bff_posterior}
\alias{bff_meta}
\alias{bff_batch}
\alias{bff_plan}
\alias{bff_monitor}
\alias{bff_call}
\title{Bayes Factor Functions}
\description{
\code{bff_curve} gives one study's evidence at each size of effect, and \code{bff_posterior} its effect's posterior.
\code{bff_meta} pools a table of studies, and \code{bff_batch} weighs each row alone. \code{bff_plan} gives a design's
chance of evidence, or the sample that it needs, and \code{bff_monitor} follows a study as it grows. \code{bff_call}
runs any other command. They need the program, which \code{\link{bff_install}} unpacks.
}
\usage{
bff_curve(.result = NULL, ..., test = NULL, statistic = NULL, n = NULL,
  n1 = NULL, n2 = NULL, term = NULL, omega = NULL, prior = NULL,
  alternative = NULL, null_lower = NULL, null_upper = NULL)
bff_posterior(.result = NULL, ..., omega = NULL, test = NULL,
  statistic = NULL, n = NULL, n1 = NULL, n2 = NULL, term = NULL,
  prior = NULL, alternative = NULL)
bff_meta(.table, ..., model = NULL, omega = NULL, prior = NULL,
  alternative = NULL, bias = NULL, moderator = NULL, nested_in = NULL,
  subgroups = NULL, leave_one_out = NULL, forest = NULL)
bff_batch(.table, ..., test = NULL, omega = NULL, prior = NULL)
bff_plan(..., test = NULL, omega = NULL, true_effect = NULL,
  true_effect_sd = NULL, power = NULL, threshold = NULL, looks = NULL)
bff_monitor(.table, ..., omega = NULL, threshold = NULL)
bff_call(.command, .table = NULL, ...)
}
\arguments{
\item{.result}{A result as papers print it, such as \code{"t(28) = 3.05"}; what \code{t.test}, \code{cor.test},
\code{chisq.test}, \code{binom.test}, \code{wilcox.test}, \code{kruskal.test}, \code{lm} or
 \code{glm} returned; or broom's rows of one of those.}
\item{.table}{A data frame, what metafor's \code{escalc} or \code{rma} returned, or the path of a CSV, TSV or xlsx file.}
\item{.command}{A command's name, such as \code{"inspect"}.}
\item{...}{The command's other options, with underscores for hyphens. \code{bff curve --help-all} lists them.}
\item{test}{The test, such as \code{"t-two-sample"}, where the inputs leave more than one.}
\item{statistic}{The observed statistic. Its own name serves too, as in \code{t = 3.05}.}
\item{n, n1, n2}{The number of observations, or the sizes of two groups.}
\item{term}{The name of a model's coefficient.}
\item{omega}{The effect at which the prior sits, or several.}
\item{prior}{The prior, such as \code{"inverse-moment"} or \code{"cauchy"}, or several. Your own is a function that
gives the effect's density, a vector of draws, what \code{density} returned, or \code{"formula"} with
\code{density = "u^2 * exp(-u^2)"}.}
\item{alternative}{\code{"two-sided"}, \code{"greater"} or \code{"less"}. A test's result brings its own.}
\item{null_lower, null_upper}{The ends of an interval that is the null hypothesis.}
\item{model}{\code{"independent"}, \code{"common"}, \code{"random"}, \code{"averaged"} or \code{"multilevel"}, or
several. An \code{rma} brings common or random effects.}
\item{bias}{The model of publication bias: \code{"none"}, \code{"selection"}, \code{"pet"}, \code{"peese"} or
\code{"averaged"}, or several.}
\item{moderator, nested_in, subgroups}{The column whose slope is tested, that of the clusters of a multilevel model, and
that of groups to pool apart.}
\item{leave_one_out, forest}{\code{TRUE} adds the evidence without each study, or a forest plot.}
\item{true_effect, true_effect_sd}{The effect that the data will have, and its uncertainty.}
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
  print(bff_curve("t(28) = 3.05", test = "t-two-sample", omega = c(0.2, 0.5, 0.8)))
  print(bff_curve(cor.test(mtcars$mpg, mtcars$qsec)))
  bff_close()
}
}
