# A result says more than bff needs. Each reader recomputes that surplus from what it understood, and refuses on a
# mismatch, so that a margin, a side or a weight that nobody thought of cannot be dropped in silence.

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

unreadable <- function(...) fail("unreadable-result", ...)

doubt <- function(code, ...) warning(bff_condition("warning", list(code = code, message = paste0(...))))

#' @param stated,recomputed numeric
#' @param tolerance numeric(1), relative to the largest of them
#' @return logical(1)
#' @noRd
agree <- function(stated, recomputed, tolerance = 1e-6) {
  length(stated) == length(recomputed) &&
    isTRUE(all(stated == recomputed | abs(stated - recomputed) <= tolerance * max(abs(stated), 1e-290)))
}

#' @param what character(1), the name of the surplus
#' @param stated numeric, as the result has it; NULL if it has none
#' @param recomputed numeric, from what was understood
#' @param remedy character(1)
#' @return NULL
#' @noRd
confirm <- function(what, stated, recomputed, remedy = "Check the sizes, or give the data themselves.") {
  if (!is.null(stated) && !agree(as.vector(stated), as.vector(recomputed))) {
    unreadable("This result's ", what, " is ", toString(signif(stated, 4)), ", but what bff understood of it gives ",
               toString(signif(recomputed, 4)), ". ", remedy)
  }
}

#' @param t numeric(1)
#' @param df numeric(1), Inf for z
#' @param side character(1) or NULL, as R names it
#' @return numeric(1)
#' @noRd
p_of_t <- function(t, df, side = NULL) {
  switch(c(as.character(side), "two.sided")[1], less = stats::pt(t, df), greater = stats::pt(-t, df),
         2 * stats::pt(-abs(t), df))
}

#' Runs a reader, whose every failure is then one of bff's errors.
#' @param object what is read
#' @param reading the call that reads it
#' @return its value
#' @noRd
read_or_refuse <- function(object, reading) {
  tryCatch(reading, error = function(fault) {
    if (inherits(fault, "bff_error")) stop(fault)
    unreadable("bff cannot read this ", class(object)[1], ": ", conditionMessage(fault))
  })
}
