# What R's tests and models return, as the inputs of one study.

#' @param given list, the arguments
#' @param names character, those that must be among them
#' @param meaning character(1), what they are
#' @return NULL
#' @noRd
require_given <- function(given, names, meaning) {
  missing <- setdiff(names, names(given))
  if (length(missing) > 0) {
    message <- paste0("This result does not hold ", meaning, ": add ", paste(missing, collapse = " and "), ".")
    stop(bff_condition("error", list(code = "missing-input", message = message, input = missing[1])))
  }
}

#' @param test htest, or broom's row of one
#' @param given list, the arguments
#' @return list of inputs
#' @noRd
chi_squared_values <- function(test, given) {
  observed <- test[["observed"]]
  if (is.null(observed)) {
    require_given(given, "n", "the number of observations")
    if (grepl("Yates", test$method)) {
      fail("unreadable-result", "This statistic has Yates's correction: call chisq.test with correct = FALSE.")
    }
    return(list(test = "chi2", statistic = test$statistic, df = test$parameter))
  }
  if (grepl("Yates", test$method)) message("bff takes Pearson's statistic, without Yates's correction.")
  list(test = "chi2", statistic = sum(test$residuals^2), n = sum(observed),
       df = if (is.matrix(observed)) prod(dim(observed) - 1) else length(observed) - 1)
}

#' The p-value goes along, so that bff can check the sizes that were given against it.
#' @param test htest, or broom's row of one
#' @param given list, the arguments
#' @param is function, which tells whether the method matches a pattern
#' @return list of inputs
#' @noRd
rank_values <- function(test, given, is) {
  values <- if (is("Wilcoxon rank sum")) {
    require_given(given, c("n1", "n2"), "the sizes of the groups")
    list(test = "mann-whitney", u1 = test$statistic)
  } else if (is("Wilcoxon signed rank")) {
    require_given(given, "n", "the number of values that are not 0")
    list(test = "signed-rank", v = test$statistic)
  } else if (is("Spearman's rank")) {
    # Its statistic is S = (n^3 - n)(1 - rho) / 6.
    cubes <- 6 * test$statistic / (1 - test$estimate)
    list(test = "spearman", statistic = test$estimate, n = if (is.finite(cubes)) round((cubes + cubes^(1 / 3))^(1 / 3)))
  } else if (is("Kendall's rank")) {
    require_given(given, "n", "the number of pairs")
    list(test = "kendall", statistic = test$estimate)
  } else if (is("Kruskal-Wallis rank sum")) {
    require_given(given, "n", "the number of observations")
    list(test = "kruskal-wallis", statistic = test$statistic, df = test$parameter)
  } else {
    fail("unreadable-result", "bff has no model for the ", trimws(test$method), ".")
  }
  c(values, if (isTRUE(test$p.value > 1e-12)) list(p_value = test$p.value))
}

#' @param test htest, or broom's row of one
#' @param given list, the arguments
#' @return list of inputs
#' @noRd
test_values <- function(test, given) {
  is <- function(pattern) grepl(pattern, test$method, ignore.case = TRUE)
  values <- if (is("(one sample|paired) t-test")) {
    list(test = "t-one-sample", statistic = test$statistic, n = test$parameter + 1)
  } else if (is("two sample t-test")) {
    require_given(given, c("n1", "n2"), "the sizes of the groups")
    list(test = "t-two-sample", statistic = test$statistic, df = test$parameter)
  } else if (is("Pearson's product-moment")) {
    list(test = "correlation", statistic = test$estimate, n = test$parameter + 2)
  } else if (is("Wilcoxon|Spearman|Kendall|Kruskal")) {
    rank_values(test, given, is)
  } else if (is("exact binomial")) {
    if (is.null(test[["null.value"]])) require_given(given, "p0", "the probability of a success under H0")
    list(test = "binomial", statistic = test$statistic, n = test$parameter, p0 = test[["null.value"]])
  } else if (is("Pearson's Chi-squared|Chi-squared test for given")) {
    chi_squared_values(test, given)
  } else {
    fail("unreadable-result", "bff has no model for the ", trimws(test$method),
         ". It takes t.test, cor.test, chisq.test, binom.test, wilcox.test and kruskal.test.")
  }
  c(values, if (isTRUE(test[["alternative"]] %in% c("less", "greater"))) list(alternative = test$alternative))
}

#' @param terms character, the names of the coefficients
#' @param term character(1) or NULL, the one that was asked for
#' @return integer(1), its place
#' @noRd
chosen_term <- function(terms, term) {
  slopes <- if (length(terms) > 1) setdiff(terms, "(Intercept)") else terms
  if (is.null(term) && length(slopes) == 1) term <- slopes
  if (length(term) != 1 || !term %in% terms) {
    message <- paste0("Choose one coefficient with term. There are: ", toString(terms), ".")
    stop(bff_condition("error", list(code = "missing-input", message = message, input = "term")))
  }
  match(term, terms)
}

#' @param fit lm or glm
#' @param term character(1) or NULL
#' @param test character(1) or NULL, the test that was asked for
#' @return list of inputs
#' @noRd
coefficient_values <- function(fit, term, test) {
  table <- stats::coef(summary(fit))
  row <- table[chosen_term(rownames(table), term), ]
  if (identical(test, "estimate-t")) return(list(statistic = row[[1]], se = row[[2]], df = fit$df.residual))
  if (inherits(fit, "glm")) {
    form <- if (stats::family(fit)$link %in% c("logit", "log")) "log_ratio" else "statistic"
    return(structure(list("estimate", row[[1]], row[[2]]), names = c("test", form, "se")))
  }
  n <- stats::nobs(fit)
  if (fit$rank == 1) return(list(test = "t-one-sample", statistic = row[[3]], n = n))
  list(test = "t-regression", statistic = row[[3]], n = n, predictors = fit$rank - 1)
}

#' @param rows data.frame, as broom's tidy gives it for a model
#' @param given list, the arguments
#' @return list of inputs
#' @noRd
tidy_values <- function(rows, given) {
  row <- rows[chosen_term(rows$term, given[["term"]]), ]
  if (!is.null(given[["n"]])) {
    require_given(given, "predictors", "the number of predictors")
    return(list(test = "t-regression", statistic = row$statistic))
  }
  if (isTRUE(abs(row$estimate / row$std.error - row[["statistic"]]) > 1e-3 * (1 + abs(row[["statistic"]])))) {
    fail("unreadable-result", "This estimate over its std.error is not its statistic: tidy it without exponentiate.")
  }
  list(test = "estimate", statistic = row$estimate, se = row$std.error)
}

#' @param result what a test or a model returned, or broom's rows of it
#' @param given list, the other arguments, which win
#' @return list of inputs
#' @noRd
values_of <- function(result, given) {
  values <- if (inherits(result, "htest") || is.data.frame(result) && length(result[["method"]]) == 1) {
    test_values(as.list(result), given)
  } else if (inherits(result, "lm") && !inherits(result, c("mlm", "aov"))) {
    coefficient_values(result, given[["term"]], given[["test"]])
  } else if (is.data.frame(result) && all(c("term", "estimate", "std.error") %in% names(result))) {
    tidy_values(result, given)
  } else {
    fail("unreadable-result", "bff cannot read this ", class(result)[1], " as one result. It takes a printed result, ",
         "a test, an lm or glm, or broom's row of one. A table of studies goes to bff_meta or bff_batch.")
  }
  utils::modifyList(Filter(Negate(is.null), values), given[names(given) != "term"])
}
