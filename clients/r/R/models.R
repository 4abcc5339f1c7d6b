# One term of a fitted model, or of broom's rows of one, as the inputs of one study.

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

#' An estimate in its own unit, which is normal or has a t distribution.
#' @param estimate,se numeric(1)
#' @param df numeric(1), Inf for z
#' @param is_ratio logical(1), whether it is the log of a ratio
#' @return list of inputs
#' @noRd
estimate_values <- function(estimate, se, df, is_ratio = FALSE) {
  if (is.finite(df)) return(list(test = "estimate-t", statistic = estimate, se = se, df = df))
  structure(list("estimate", estimate, se), names = c("test", if (is_ratio) "log_ratio" else "statistic", "se"))
}

#' @param fit lm, glm, coxph, or a model of lme4
#' @param given list, the arguments
#' @return list of inputs
#' @noRd
coefficient_values <- function(fit, given) {
  table <- stats::coef(summary(fit))
  if (length(table) == 0) unreadable("This model has no coefficient to test.")
  row <- table[chosen_term(rownames(table), given[["term"]]), ]
  se <- row[[intersect(c("robust se", "se(coef)", "Std. Error"), names(row))[1]]]
  check_fit(fit, se)
  df <- c(row[names(row) == "df"], if ("Pr(>|t|)" %in% names(row)) stats::df.residual(fit), Inf)[[1]]
  p <- row[startsWith(names(row), "Pr(")]
  confirm("p-value", if (length(p) == 1) p, p_of_t(row[[1]] / se, df), "Give its estimate and se.")
  if (inherits(fit, "coxph")) {
    return(c(estimate_values(row[[1]], se, df, TRUE), measure = if (inherits(fit, "clogit")) "or" else "hr"))
  }
  if (length(p) == 0) doubt_missing_df(fit, given)
  if (is_linear(fit) && !isTRUE(given[["test"]] %in% c("estimate", "estimate-t"))) {
    return(regression_values(row[[1]] / se, df, fit$rank))
  }
  estimate_values(row[[1]], se, df_wanted(given, df), stats::family(fit)$link %in% c("logit", "log"))
}

check_fit <- function(fit, se) {
  if (!isTRUE(se > 0)) unreadable("The fit did not estimate this coefficient: choose another, or fit a simpler model.")
  if (is.list(fit) && isFALSE(fit[["converged"]])) {
    doubt("poor-approximation", "This fit did not converge, so its estimate and se may be wrong.")
  }
}

is_linear <- function(fit) {
  inherits(fit, "lm") && stats::family(fit)$family == "gaussian" && stats::family(fit)$link == "identity"
}

regression_values <- function(t, df, rank) {
  if (rank == 1) return(list(test = "t-one-sample", statistic = t, n = df + 1))
  list(test = "t-regression", statistic = t, n = df + rank, predictors = rank - 1)
}

doubt_missing_df <- function(fit, given) {
  groups <- min(lme4::ngrps(fit))
  if (groups < 50 && !any(c("df", "test") %in% names(given))) {
    doubt("poor-approximation", "lmer gives no degrees of freedom, so its t is taken as z. With ", groups,
          " groups that may overstate the evidence: add df, or test = \"estimate\" to accept it.")
  }
}

df_wanted <- function(given, df) {
  if (identical(given[["test"]], "estimate")) Inf else as.numeric(c(given[["df"]], df)[1])
}

#' broom drops a coefficient's degrees of freedom, but its p-value fixes them.
#' @param t numeric(1)
#' @param p numeric(1) or NULL, two-sided
#' @return numeric(1): a whole number, Inf for z, or NA if neither fits
#' @noRd
df_of_p <- function(t, p) {
  is_rounded <- isTRUE(p > 0 && signif(p, 4) == p)
  if (is.null(p) || p > 0 && agree(p, p_of_t(t, Inf), if (is_rounded) 0.05 else 1e-11)) return(Inf)
  gap <- function(log_df) stats::pt(-abs(t), exp(log_df), log.p = TRUE) - log(p / 2)
  df <- tryCatch(round(exp(stats::uniroot(gap, c(-1, 20), tol = 1e-13)$root)), error = function(fault) NA)
  if (p > 0 && agree(p, p_of_t(t, df), 1e-10)) df else NA
}

refuse_exponentiated <- function(rows) {
  if (any(abs(rows$estimate / tidy_se(rows) - rows[["statistic"]]) > 1e-3 * (1 + abs(rows[["statistic"]])),
          na.rm = TRUE)) {
    unreadable("This estimate over its std.error is not its statistic: tidy it without exponentiate.")
  }
}

tidy_se <- function(rows) if (is.null(rows[["robust.se"]])) rows$std.error else rows$robust.se

#' @param row list, one of broom's rows of a model
#' @param given list, the arguments
#' @param terms character, those of all the rows
#' @return list of inputs
#' @noRd
tidy_values <- function(row, given, terms) {
  refuse_exponentiated(row)
  t <- row$estimate / tidy_se(row)
  if (identical(given[["test"]], "estimate")) return(estimate_values(row$estimate, tidy_se(row), Inf))
  if (!is.null(row[["df"]])) return(estimate_values(row$estimate, tidy_se(row), row$df))
  df <- df_of_p(t, row[["p.value"]])
  if (!is.null(given[["predictors"]]) && !is.null(given[["n"]])) {
    if (is.finite(df)) confirm("df", df, as.numeric(given$n) - as.numeric(given$predictors) - 1)
    return(list(test = "t-regression", statistic = t))
  }
  df <- df_wanted(given, df)
  if (is.na(df)) require_given(given, "df", "its degrees of freedom (or, for a z, test = \"estimate\")")
  if (is.infinite(df) || identical(given[["test"]], "estimate-t")) {
    return(estimate_values(row$estimate, tidy_se(row), df))
  }
  # The Bayes factor depends on df alone, so rows that were filtered out change only the n that is shown.
  list(test = "t-regression", statistic = t, df = df, predictors = max(1, length(setdiff(terms, "(Intercept)"))))
}

f_values <- function(f, df1, df2, p, n) {
  confirm("p-value", p, stats::pf(f, df1, df2, lower.tail = FALSE), "Give its F, df1 and df2.")
  list(test = "f", statistic = f, df1 = df1, df2 = df2, n = n)
}

#' @param table anova: a row for each term and one for the residuals, or a row for each of some nested models
#' @param given list, the arguments
#' @param has_all logical(1), whether its degrees of freedom are those of the whole sample
#' @return list of inputs
#' @noRd
anova_values <- function(table, given, has_all = TRUE) {
  column <- function(...) table[[c(intersect(c(...), names(table)), "none")[1]]]
  terms <- trimws(rownames(table))
  p <- column("Pr(>F)", "Pr(>Chi)", "Pr(>Chisq)", "Pr(>|Chi|)", "P(>|Chi|)")
  if (all(is.na(p))) unreadable("This table tests nothing. Ask anova for a test, as in test = \"Chisq\".")
  tested <- which(!is.na(p))
  row <- tested[chosen_term(terms[tested], given[["term"]])]
  df <- abs(column("Df", "NumDF")[row])
  if (is.null(table[["Pr(>F)"]])) {
    require_given(given, "n", "the number of observations")
    statistic <- abs(column("Chisq", "LR Chisq", "LRT", "Rao", "Rao score", "Deviance")[row])
    confirm("p-value", p[row], stats::pchisq(statistic, df, lower.tail = FALSE), "For a scaled model, ask anova for F.")
    return(list(test = "lrt", statistic = statistic, df = df))
  }
  has_residuals <- "Residuals" %in% terms
  df2 <- if (has_residuals) table$Df[terms == "Residuals"] else c(table[["DenDF"]][row], given[["df2"]])
  if (is.null(df2) && !is.null(column("Res.Df", "Resid. Df"))) df2 <- min(column("Res.Df", "Resid. Df"))
  if (is.null(df2)) require_given(given, "df2", "the residual degrees of freedom")
  f_values(column("F value", "F")[row], df, df2[[1]], p[row],
           if (has_residuals && has_all) sum(table$Df[terms != "(Intercept)"]) + 1)
}

#' @param fit aov, which may have strata of error
#' @param given list, the arguments
#' @return list of inputs
#' @noRd
aov_values <- function(fit, given) {
  if (inherits(fit, "aov")) return(replace(anova_values(stats::anova(fit), given), "n", stats::nobs(fit)))
  strata <- lapply(summary(fit), `[[`, 1)
  terms <- lapply(strata, function(table) trimws(rownames(table))[which(table[["Pr(>F)"]] >= 0)])
  term <- unique(unlist(terms))[chosen_term(unique(unlist(terms)), given[["term"]])]
  holding <- strata[vapply(terms, function(each) term %in% each, TRUE)]
  if (length(holding) > 1) unreadable(term, " is tested in several strata: give one F with its df1 and df2.")
  anova_values(holding[[1]], list(term = term), has_all = FALSE)
}
