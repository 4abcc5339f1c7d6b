# What R's tests return, or broom's row of one, as the inputs of one study.

refuse_margin <- function(margin) {
  unreadable("This test is against a difference of ", if (is.null(margin)) "other than 0" else margin, ", a margin ",
             "that bff would lose. Test without mu, and give the margin as Cohen's d in null_value, null_lower or ",
             "null_upper.")
}

#' broom drops mu. If that was 0, then se = estimate / t, and the interval has a round level.
#' @param test broom's row of a t test
#' @return logical(1)
#' @noRd
is_against_zero <- function(test) {
  difference <- if (is.null(test[["estimate2"]])) test[["estimate"]] else test$estimate1 - test$estimate2
  reach <- Filter(is.finite, abs(c(test[["conf.low"]], test[["conf.high"]]) - difference))
  if (length(reach) == 0 || difference == 0 && test$statistic == 0) return(TRUE)
  tail <- stats::pt(-reach[1] * test$statistic / difference, test$parameter)
  isTRUE(tail > 4e-5 && tail < 0.4999 && abs(tail * 2e4 - round(tail * 2e4)) < 1e-6)
}

#' @param test htest, or broom's row of one
#' @param given list, the arguments
#' @param is function, which tells whether the method matches a pattern
#' @return list of inputs
#' @noRd
t_values <- function(test, given, is) {
  margin <- test[["null.value"]]
  if (!is("One Sample") && !(if (is.null(margin)) is_against_zero(test) else margin == 0)) refuse_margin(margin)
  confirm("p-value", test[["p.value"]], p_of_t(test$statistic, test$parameter, test[["alternative"]]))
  if (!is("Two Sample")) return(list(test = "t-one-sample", statistic = test$statistic, n = test$parameter + 1))
  require_given(given, c("n1", "n2"), "the sizes of the groups")
  if (!is("Welch")) confirm("df", test$parameter, as.numeric(given$n1) + as.numeric(given$n2) - 2)
  list(test = "t-two-sample", statistic = test$statistic, df = test$parameter)
}

#' @param test htest, or broom's row of one
#' @param given list, the arguments
#' @return list of inputs
#' @noRd
binomial_values <- function(test, given) {
  if (is.null(test[["null.value"]])) {
    require_given(given, "p0", "the probability of a success under H0")
    again <- stats::binom.test(test$statistic, test$parameter, as.numeric(given$p0), as.character(test$alternative))
    confirm("p-value", test[["p.value"]], again$p.value, "Check p0.")
  }
  list(test = "binomial", statistic = test$statistic, n = test$parameter, p0 = test[["null.value"]])
}

#' @param test htest, or broom's row of one
#' @param given list, the arguments
#' @return list of inputs
#' @noRd
chi_squared_values <- function(test, given) {
  observed <- test[["observed"]]
  is_corrected <- grepl("Yates", test$method)
  if (is.null(observed)) {
    require_given(given, "n", "the number of observations")
    if (is_corrected) unreadable("This statistic has Yates's correction: call chisq.test with correct = FALSE.")
    return(list(test = "chi2", statistic = test$statistic, df = test$parameter))
  }
  if (is_corrected) message("bff takes Pearson's statistic, without Yates's correction.")
  else confirm("statistic", test$statistic, sum(test$residuals^2))
  list(test = "chi2", statistic = sum(test$residuals^2), n = sum(observed),
       df = if (is.matrix(observed)) prod(dim(observed) - 1) else length(observed) - 1)
}

#' Some tests keep only the name of their data. This looks it up, and runs nothing but what builds a table. The
#' reader then proves that these are the data, by running the test again.
#' @param name character(1) or NULL
#' @param caller environment
#' @return the data, or NULL
#' @noRd
data_named <- function(name, caller) {
  builders <- c("$", "[", "[[", "(", ":", "~", "+", "-", "c", "cbind", "rbind", "matrix", "t", "table", "xtabs", "with")
  is_plain <- function(code) {
    !is.call(code) || deparse(code[[1]])[1] %in% builders && all(vapply(as.list(code)[-1], is_plain, TRUE))
  }
  tryCatch(if (is_plain(str2lang(name))) eval(str2lang(name), caller), error = function(fault) NULL)
}

#' @param test htest
#' @param given list, the arguments
#' @param caller environment
#' @return list of inputs
#' @noRd
fisher_values <- function(test, given, caller) {
  if (is.null(test[["estimate"]])) {
    unreadable("Fisher's test of a larger table has no effect: give the table itself, with test = \"chi2\".")
  }
  counts <- given[["data"]]
  if (is.null(counts)) counts <- data_named(sub("^(.+) and (.+)$", "table(\\1, \\2)", test[["data.name"]]), caller)
  if (!identical(dim(counts), c(2L, 2L))) require_given(list(), "data", "its 2 x 2 table")
  odds <- c(test[["null.value"]], 1)[[1]]
  again <- stats::fisher.test(counts, or = odds, alternative = as.character(test$alternative))
  remedy <- "Give its table as data."
  confirm("odds ratio", test$estimate, again$estimate, remedy)
  confirm("p-value", test$p.value, again$p.value, remedy)
  if (odds != 1 && any(grepl("^(measure$|null_)", names(given)))) {
    unreadable("This test has a null odds ratio of its own. For another null or measure, give the table itself.")
  }
  structure(c(count_values(counts, given), if (odds != 1) list(null_value = odds, null_scale = "natural")),
            used = "data")
}

#' The result keeps the first count x1, its expectation E at equal rates, and the ratio of the rates. With k = T1 / T2,
#' E = (x1 + x2) k / (k + 1) and that ratio is x1 / (x2 k), which give x2 and k. The times matter only through k.
#' @param test htest, or broom's row of one
#' @return list of inputs
#' @noRd
rate_values <- function(test) {
  x1 <- test$statistic
  x2 <- x1 * (x1 - test$parameter) / (test$parameter * test$estimate - x1)
  remedy <- "Give events1, time1, events2 and time2, and the log of any r as null_value."
  if (!isTRUE(x2 > 0 && agree(x2, round(x2)))) unreadable("This result does not show its second count. ", remedy)
  k <- x1 / (round(x2) * test$estimate)
  again <- stats::poisson.test(c(x1, round(x2)), c(k, 1), alternative = as.character(test$alternative))
  confirm("p-value", test$p.value, again$p.value, remedy)
  list(events1 = x1, time1 = k, events2 = round(x2), time2 = 1)
}

group_sizes <- function(test, groups, given, caller) {
  names <- if (groups == 2) c("n1", "n2") else "n"
  sizes <- unlist(given[names], use.names = FALSE)
  if (length(sizes) != groups) {
    sizes <- data_named(gsub("^.* out of |, null probabilit.*$", "", test[["data.name"]]), caller)
    if (is.matrix(sizes)) sizes <- rowSums(sizes) else if (is.table(sizes) && groups == 1) sizes <- sum(sizes)
  }
  if (length(sizes) != groups) require_given(list(), names, "each group's size")
  sizes
}

#' @param test htest
#' @param given list, the arguments
#' @param caller environment
#' @return list of inputs
#' @noRd
proportion_values <- function(test, given, caller) {
  shares <- unlist(test[grep("^estimate[0-9]*$", names(test))], use.names = FALSE)
  groups <- length(shares)
  sizes <- group_sizes(test, groups, given, caller)
  if (groups == 1 && is.null(test[["null.value"]])) require_given(given, "p0", "the probability under H0")
  p0 <- if (groups == 1) c(test[["null.value"]], given[["p0"]])[[1]]
  events <- round(shares * sizes)
  again <- suppressWarnings(stats::prop.test(events, sizes, p0, correct = grepl("with continuity", test$method)))
  confirm("proportion", shares, events / sizes)
  confirm("statistic", test$statistic, again$statistic)
  if (groups == 1) return(list(test = "binomial", statistic = events, n = sizes, p0 = p0))
  if (groups == 2) return(list(events1 = events[1], n1 = sizes[[1]], events2 = events[2], n2 = sizes[[2]]))
  structure(list(test = "chi2", statistic = again$statistic, df = groups - 1, n = sum(sizes)), used = "n")
}

#' Ties shrink the variance of a sum of ranks, which only the p-value shows. Where that makes z more than a hundredth
#' larger, z is taken from it.
#' @param test htest, or broom's row of one
#' @param mean,variance numeric(1), of its statistic under H0 and without ties
#' @param most numeric(1), the most by which ties can multiply z
#' @return list of inputs, or NULL
#' @noRd
tied_z <- function(test, mean, variance, most) {
  untied <- unname(test$statistic - mean) / sqrt(variance)
  tail <- if (test$alternative == "two.sided") test$p.value / 2 else min(test$p.value, 1 - test$p.value)
  stretch <- -stats::qnorm(tail) / abs(untied)
  if (grepl("exact", test$method) || !isTRUE(stretch > 1.01 && stretch <= most)) return(NULL)
  doubt("poor-approximation", "This p-value shows ties, unless the sizes are wrong, so z is taken from it. They also ",
        "cost information, which bff cannot see here: give the raw values, for an exact result.")
  list(z = stretch * untied)
}

#' The p-value goes along, so that bff can check the sizes that were given against it.
#' @param test htest, or broom's row of one
#' @param given list, the arguments
#' @param is function, which tells whether the method matches a pattern
#' @return list of inputs
#' @noRd
rank_values <- function(test, given, is) {
  shift <- unname(c(test[["null.value"]])["location shift"])
  if (isTRUE(shift != 0)) refuse_margin(shift)
  values <- if (is("Wilcoxon rank sum")) {
    require_given(given, c("n1", "n2"), "the sizes of the groups")
    sizes <- as.numeric(given[c("n1", "n2")])
    tied <- tied_z(test, prod(sizes) / 2, prod(sizes) * (sum(sizes) + 1) / 12, sqrt((sum(sizes) + 1) / 3))
    c(test = "mann-whitney", if (is.null(tied)) list(u1 = test$statistic) else tied)
  } else if (is("Wilcoxon signed rank")) {
    require_given(given, "n", "the number of values that are not 0")
    n <- as.numeric(given$n)
    tied <- tied_z(test, n * (n + 1) / 4, n * (n + 1) * (2 * n + 1) / 24, sqrt(4 / 3))
    c(test = "signed-rank", if (is.null(tied)) list(v = test$statistic) else tied)
  } else if (is("Spearman's rank")) {
    # Its statistic is S = (n^3 - n)(1 - rho) / 6.
    cubes <- 6 * test$statistic / (1 - test$estimate)
    list(test = "spearman", statistic = test$estimate, n = if (is.finite(cubes)) round((cubes + cubes^(1 / 3))^(1 / 3)))
  } else if (is("Kendall's rank")) {
    require_given(given, "n", "the number of pairs")
    list(test = "kendall", statistic = test$estimate)
  } else {
    require_given(given, "n", "the number of observations")
    list(test = "kruskal-wallis", statistic = test$statistic, df = test$parameter)
  }
  c(values, if (isTRUE(test$p.value > 1e-12)) list(p_value = test$p.value))
}

#' @param test htest, or broom's row of one
#' @param given list, the arguments
#' @param caller environment, in which the test's data may be found
#' @return list of inputs
#' @noRd
test_values <- function(test, given, caller) {
  is <- function(pattern) grepl(pattern, trimws(test$method))
  values <- if (is("^(One Sample|Paired|(Welch )?Two Sample) t-test$")) {
    t_values(test, given, is)
  } else if (is("^Pearson's product-moment correlation$")) {
    t <- test$estimate * sqrt(test$parameter / (1 - test$estimate^2))
    confirm("p-value", test[["p.value"]], p_of_t(t, test$parameter, test[["alternative"]]))
    list(test = "correlation", statistic = test$estimate, n = test$parameter + 2)
  } else if (is("^(Wilcoxon (rank sum|signed rank)|(Spearman's|Kendall's|Kruskal-Wallis) rank)")) {
    rank_values(test, given, is)
  } else if (is("^Exact binomial test$")) {
    binomial_values(test, given)
  } else if (is("^(Pearson's Chi-squared test|Chi-squared test for given)")) {
    chi_squared_values(test, given)
  } else if (is("^Fisher's Exact Test for Count Data")) {
    fisher_values(test, given, caller)
  } else if (is("^(1-sample proportions test|[0-9]+-sample test for equality of proportions)")) {
    proportion_values(test, given, caller)
  } else if (is("^Comparison of Poisson rates$")) {
    rate_values(test)
  } else if (is("^One-way analysis of means$")) {
    df <- c(test[["parameter"]], test[["num.df"]], test[["den.df"]])
    f_values(test$statistic, df[[1]], df[[2]], test$p.value, sum(df) + 1)
  } else {
    unreadable("bff has no model for the ", trimws(test$method), ". It takes t.test, cor.test, chisq.test, ",
               "binom.test, prop.test, fisher.test, wilcox.test, kruskal.test, poisson.test of two rates, and ",
               "oneway.test with var.equal = TRUE. Otherwise give an estimate with its se.")
  }
  if (isTRUE(test[["alternative"]] %in% c("less", "greater"))) values$alternative <- as.character(test$alternative)
  values
}
