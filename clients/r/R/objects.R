# Chooses the reader of an object. A class that no reader knows exactly is refused, whatever it inherits from.

is_tidy_test <- function(rows) {
  all(c("method", "p.value") %in% names(rows)) &&
    all(grepl("test|correlation|analysis of means|Poisson rates|^NA$", paste(rows$method), ignore.case = TRUE))
}

is_tidy_model <- function(rows) all(c("term", "estimate", "std.error") %in% names(rows))

#' @param rows data.frame, as broom's tidy gives it
#' @param given list, the arguments
#' @param caller environment
#' @return list of inputs, or NULL if the rows are not broom's
#' @noRd
frame_values <- function(rows, given, caller) {
  if (is_tidy_model(rows)) {
    if (anyDuplicated(rows$term)) unreadable("These rows are of several models: choose one, or call bff_batch.")
    tidy_values(as.list(rows[chosen_term(rows$term, given[["term"]]), ]), given, rows$term)
  } else if (nrow(rows) == 1 && !is.null(rows[["method"]])) {
    test_values(as.list(rows), given, caller)
  } else if (all(c("term", "df", "sumsq", "statistic", "p.value") %in% names(rows)) && !anyDuplicated(rows$term)) {
    table <- data.frame(rows$df, rows$statistic, rows$p.value, row.names = rows$term)
    anova_values(structure(table, names = c("Df", "F", "Pr(>F)")), given)
  }
}

#' @param result raw data, what a test or a model returned, or broom's rows of it
#' @param given list, the other arguments, which win
#' @param caller environment, from which bff was called
#' @return list of inputs
#' @noRd
values_of <- function(result, given, caller) {
  kind <- class(result)[1]
  is_sample <- kind %in% c("numeric", "integer", "logical", "ts", "labelled", "haven_labelled")
  values <- read_or_refuse(result, if (is_sample) {
    sample_values(as.vector(unclass(result)), given[[".other"]], given)
  } else if (kind %in% c("lm", "glm", "negbin", "coxph", "clogit", "lmerMod", "lmerModLmerTest", "glmerMod")) {
    coefficient_values(result, given)
  } else if (kind %in% c("matrix", "table", "xtabs")) {
    count_values(result, given)
  } else if (is.data.frame(result) && kind != "anova") {
    frame_values(result, given, caller)
  } else {
    switch(kind, htest = test_values(result, given, caller), formula = formula_values(result, given),
           anova = anova_values(result, given), aov = aov_values(result, given), aovlist = aov_values(result, given))
  })
  if (is.null(values)) {
    unreadable("bff cannot read this ", class(result)[1], " as one result. It takes a printed result, vectors, a ",
               "formula, a table of counts, a test, lm, glm, aov, anova, coxph, lmer, or broom's rows. In place of a ",
               "summary, give what it was made from, or an estimate with its se. A table of studies goes to bff_meta ",
               "or bff_batch.")
  }
  # What a reader has no use for goes on to bff, which refuses it.
  used <- c(if (is_sample) c(".other", "paired") else "term", if (kind == "formula") c("data", "paired"),
            attr(values, "used"))
  utils::modifyList(Filter(Negate(is.null), values), given[!names(given) %in% used])
}

row_values <- function(place, rows, given) {
  row <- Filter(function(cell) !all(is.na(cell)), as.list(rows[place, ]))
  if (is.null(row[["p.value"]])) return(list(statistic = NA))
  sizes <- utils::modifyList(given, row[names(row) %in% c("n", "n1", "n2", "p0", "predictors")])
  read <- function() if (is_tidy_model(rows)) tidy_values(row, sizes, rows$term) else test_values(row, sizes, NULL)
  # No test takes an infinite statistic, so a row that cannot be read fails in its place.
  values <- tryCatch(read_or_refuse(rows, read()), bff_error = function(fault) list(statistic = Inf, fault = fault))
  if (!is.null(values[["fault"]])) return(values)
  lapply(values[!names(values) %in% intersect(names(given), c("test", "alternative"))], unname)
}

# A batch goes on past a row that cannot be read, unless none can.
faults_of <- function(inputs, command) {
  faults <- lapply(inputs, `[[`, "fault")
  failed <- which(lengths(faults) > 0)
  if (length(failed) > 0 && (command != "batch" || length(failed) == length(inputs))) {
    fail(faults[[failed[1]]]$code, "Row ", failed[1], ": ", faults[[failed[1]]]$message)
  }
  faults
}

#' broom's rows of many tests or coefficients, each read as it would be alone. Other columns, such as sizes, stay.
#' @param rows data.frame
#' @param given list, the arguments
#' @param command character(1)
#' @return data.frame: the inputs of each row, with any row's fault as an attribute, or else the rows themselves
#' @noRd
tidy_inputs <- function(rows, given, command) {
  is_model <- is_tidy_model(rows) && all(c("statistic", "p.value") %in% names(rows))
  if (!is.null(given[["column"]]) || !any(is_model, is_tidy_test(rows))) return(rows)
  # A pool of coefficients is one of estimates in their own unit.
  if (is_model && command != "batch") {
    read_or_refuse(rows, refuse_exponentiated(rows))
    return(rows)
  }
  brooms <- grepl("^(estimate.?|statistic|p.value|parameter|conf.(low|high)|method|alternative|std.error|robust.se)$",
                  names(rows))
  each <- lapply(seq_len(nrow(rows)), row_values, rows, given)
  faults <- faults_of(each, command)
  inputs <- frame_of(lapply(each, function(values) values[names(values) != "fault"]))
  others <- as.data.frame(rows)[!brooms]
  for (name in names(inputs)) {
    others[[name]] <- if (is.null(others[[name]])) inputs[[name]] else ifelse(is.na(inputs[[name]]), others[[name]],
                                                                               inputs[[name]])
  }
  structure(others, faults = faults)
}
