# Raw data as the inputs of one study: vectors, a formula with its data, or a table of counts.

correlations <- c("correlation", "correlation-exact", "spearman", "kendall")
paired_tests <- c("paired", "t-one-sample", "signed-rank")

tell_left_out <- function(count, what) {
  if (count > 0) doubt("left-out", "Left out for a missing value: ", count, " of the ", what, ".")
}

#' @param counts matrix, with a row for each group and the events in its first column
#' @param given list, the arguments
#' @return list of inputs
#' @noRd
count_values <- function(counts, given) {
  if (length(dim(counts)) != 2 || min(dim(counts)) < 2 || !isTRUE(all(counts >= 0 & counts == round(counts)))) {
    unreadable("A table needs two ways, and a count in each cell. Give raw values as one vector or two.")
  }
  if (any(dim(counts) > 2) || identical(given[["test"]], "chi2")) {
    if (!is.table(counts) && !identical(given[["test"]], "chi2")) {
      unreadable("This matrix may hold counts or raw values. Add test = \"chi2\", or give its columns as vectors.")
    }
    return(chi_squared_values(suppressWarnings(stats::chisq.test(counts, correct = FALSE)), given))
  }
  rows <- c(rownames(counts), "row 1", "row 2")
  message("The effect is that on ", c(colnames(counts), "column 1")[1], ", in ", rows[1], " against ", rows[2], ".")
  list(events1 = counts[1, 1], n1 = sum(counts[1, ]), events2 = counts[2, 1], n2 = sum(counts[2, ]))
}

#' Refuses what only t.test or wilcox.test would understand, with bff's own word for it.
#' @param given list, the arguments
#' @param test character(1)
#' @return NULL
#' @noRd
refuse_foreign <- function(given, test) {
  remedies <- c(mu = "give test_value for one sample or pairs, and for two groups a margin in null_value",
                var.equal = "give test = \"welch\" or test = \"t-two-sample\"")
  for (name in intersect(names(remedies), names(given))) {
    fail("unknown-name", "In place of ", name, ", ", remedies[[name]], ".")
  }
  if (test == "mann-whitney" && isTRUE(given[["paired"]])) {
    unreadable("Mann and Whitney's test is of two groups. For pairs, give test = \"signed-rank\".")
  }
}

#' Ratings have an order and no distances, so only the tests that compare their ranks take them.
#' @param x ordered
#' @param y ordered or NULL
#' @param given list, the arguments
#' @return integer, the places of x's values among its levels
#' @noRd
places_of <- function(x, y, given) {
  if (!isTRUE(given[["test"]] %in% c("mann-whitney", "kruskal-wallis")) || !identical(levels(x), levels(y))) {
    unreadable("Ordered factors need the same levels, and test = \"mann-whitney\" or \"kruskal-wallis\". For ",
               "another test, turn them into numbers.")
  }
  as.integer(x)
}

summary_of <- function(values, suffix = "") {
  if (length(values) < 2) unreadable("A sample needs two values or more. Give one statistic by name, as in t = 2.")
  structure(list(mean(values), stats::sd(values), length(values)), names = paste0(c("mean", "sd", "n"), suffix))
}

#' @param x numeric or logical
#' @param y numeric or NULL, the second group or the other half of each pair
#' @param given list, the arguments
#' @return list of inputs
#' @noRd
sample_values <- function(x, y, given) {
  test <- c(given[["test"]], "")[1]
  refuse_foreign(given, test)
  if (!is.null(y) && !all(is.numeric(x), is.numeric(y), is.null(dim(y)))) {
    unreadable("Two samples must be vectors of numbers. For values by group, write values ~ group.")
  }
  if (any(test %in% correlations, isTRUE(given[["paired"]]), !is.null(y) & test %in% paired_tests)) {
    return(pair_values(x, y, test))
  }
  tell_left_out(sum(is.na(c(x, y))), "values")
  x <- x[!is.na(x)]
  if (is.null(y)) return(one_sample_values(x, test))
  y <- y[!is.na(y)]
  if (test == "mann-whitney") list(values1 = x, values2 = y) else c(summary_of(x, 1), summary_of(y, 2))
}

one_sample_values <- function(x, test) {
  if (test == "signed-rank") return(list(values = x))
  if (!is.logical(x) && test != "binomial") return(c(test = "t-one-sample", summary_of(x)))
  if (!all(x %in% 0:1)) unreadable("A binomial test takes a vector of TRUE and FALSE, or of 1 and 0.")
  list(test = "binomial", statistic = sum(x), n = length(x))
}

pair_values <- function(x, y, test) {
  if (length(x) != length(y)) unreadable("Pairs need vectors of one length, not ", length(x), " and ", length(y), ".")
  whole <- !is.na(x) & !is.na(y)
  tell_left_out(sum(!whole), "pairs")
  if (test == "signed-rank") return(list(values1 = x[whole], values2 = y[whole]))
  if (!test %in% correlations) return(c(test = "t-one-sample", summary_of(x[whole] - y[whole])))
  list(test = test, statistic = stats::cor(x[whole], y[whole], method = sub("correlation.*", "pearson", test)),
       n = sum(whole))
}

#' @param formula formula
#' @param given list, the arguments, with data
#' @return list of inputs
#' @noRd
formula_values <- function(formula, given) {
  if ("|" %in% all.names(formula)) unreadable("Fit a model with levels first, and give what lmer returned.")
  frame <- stats::model.frame(formula, given[["data"]], na.action = stats::na.omit, drop.unused.levels = TRUE)
  tell_left_out(length(attr(frame, "na.action")), "rows")
  if (length(formula) == 2) return(association_values(frame, given))
  if (is.ordered(frame[[1]])) frame[[1]] <- places_of(frame[[1]], frame[[1]], given)
  y <- frame[[1]]
  if (inherits(y, "Pair") && ncol(frame) == 1) return(sample_values(y[, 1], y[, 2], c(given, paired = TRUE)))
  if (!all(is.numeric(y), is.null(dim(y)))) unreadable("A formula needs one column of numbers on its left.")
  if (ncol(frame) == 1) return(sample_values(y, NULL, given))
  predictor_values(frame, formula, given)
}

predictor_values <- function(frame, formula, given) {
  x <- frame[[2]]
  is_one_column <- all(ncol(frame) == 2, is.null(dim(x)), is.null(attr(stats::terms(frame), "offset")))
  if (is_one_column && any(!is.numeric(x), length(unique(x)) == 2, given[["test"]] == "kruskal-wallis")) {
    if (is.numeric(x) && length(unique(x)) == 2 && isTRUE(given[["alternative"]] %in% c("less", "greater"))) {
      doubt("unclear-reference", names(frame)[2], " is taken as two groups, so the side is that of ", min(x), " less ",
            max(x), ". Its slope in an lm has the other sign.")
    }
    return(group_values(frame[[1]], factor(x), given))
  }
  if (any(given[["test"]] %in% correlations)) return(association_values(frame, given))
  coefficient_values(stats::lm(formula, given[["data"]]), given)
}

association_values <- function(frame, given) {
  if (ncol(frame) != 2) unreadable("An association needs two columns, as in ~ x + y.")
  if (!all(vapply(frame, is.numeric, TRUE))) return(count_values(table(frame), given))
  pair_values(frame[[1]], frame[[2]], c(given[["test"]], "correlation")[1])
}

group_values <- function(y, group, given) {
  if (isTRUE(given[["paired"]]) || isTRUE(given[["test"]] %in% paired_tests)) {
    unreadable("values ~ group does not say which values are a pair: give two vectors, or Pair(x, y) ~ 1.")
  }
  if (identical(given[["test"]], "kruskal-wallis")) {
    return(list(statistic = stats::kruskal.test(y, group)$statistic, df = nlevels(group) - 1, n = length(y)))
  }
  if (nlevels(group) != 2) return(aov_values(stats::aov(y ~ group), list()))
  message("The effect is that of ", levels(group)[1], " less ", levels(group)[2], ".")
  sample_values(y[group == levels(group)[1]], y[group == levels(group)[2]], given)
}
