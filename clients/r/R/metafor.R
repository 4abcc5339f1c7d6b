# What metafor's escalc and rma return, as a table of studies in the unit of their measure.

#' @param measure character(1), as metafor names it
#' @return character(1), the input that an effect of that measure is
#' @noRd
input_of_measure <- function(measure) {
  if (measure %in% c("OR", "RR", "PETO", "IRR", "ROM", "ROMC", "VR", "CVR", "MPOR", "MPRR", "MPORC", "MPPETO")) {
    "log_ratio"
  } else if (grepl("^(SMD|SMC|OR2D|PBIT)", measure)) {
    "d"
  } else if (measure %in% c("ZCOR", "ZPCOR", "ZSPCOR")) {
    "fisher_z"
  } else {
    "estimate"
  }
}

#' @param x escalc or rma
#' @return list: the effects, their variances, labels and measure, and the other columns
#' @noRd
parts_of_effects <- function(x) {
  if (inherits(x, "escalc")) {
    effects <- x[[c(attr(x, "yi.names"), "yi")[1]]]
    return(list(effects = effects, variances = x[[c(attr(x, "vi.names"), "vi")[1]]], labels = attr(effects, "slab"),
                measure = attr(effects, "measure"), others = structure(x, class = "data.frame")))
  }
  if (!isTRUE(x$int.only) || inherits(x, "rma.mv")) {
    message <- "Only this model's effects and variances are taken: name a column with moderator or nested_in."
    warning(bff_condition("warning", list(code = "input-not-used", message = message)))
  }
  list(effects = x[["yi"]], variances = x[["vi"]], labels = if (!isTRUE(x$slab.null)) x$slab[x$not.na],
       measure = x$measure,
       others = if (is.data.frame(x[["data"]])) structure(x$data, class = "data.frame")[x$ids[x$not.na], ])
}

#' Warns of a measure of one group, such as a proportion, that is tested against 0.
#' @param measure character(1)
#' @param values list, the arguments
#' @return NULL
#' @noRd
doubt_measure <- function(measure, values) {
  if (grepl("^(PR|PLN|PLO|PAS|PFT|IR|IRLN|IRS|IRFT|MN|MNLN|ARAW|AHW|ABT)$", measure) &&
        !any(startsWith(c(names(values), ""), "null_")) && is.null(values[["moderator"]])) {
    message <- paste0("The measure ", measure, " compares nothing, and is tested against 0: give null_value.")
    warning(bff_condition("warning", list(code = "scores-against-zero", message = message)))
  }
}

#' The counts from which the effects came are left behind, so that nothing else can be read in their place.
#' @param x escalc or rma
#' @param values list, the arguments
#' @param command character(1)
#' @return list of the table and the arguments
#' @noRd
effects_of <- function(x, values, command) {
  if (inherits(x, "escalc") && any(c("column", "test") %in% names(values))) {
    return(list(table = structure(x, class = "data.frame"), values = values))
  }
  parts <- parts_of_effects(x)
  measure <- c(parts$measure, "GEN")[1]
  doubt_measure(measure, values)
  input <- input_of_measure(measure)
  table <- data.frame(yi = as.vector(parts$effects), vi = as.vector(parts$variances))
  named <- intersect(sub("!?=.*", "", unlist(Filter(is.character, values))), names(parts$others))
  labelling <- grep("^(stud(y|lab)|authors?|year)$", names(parts$others), ignore.case = TRUE, value = TRUE)
  has_labels <- length(parts$labels) == nrow(table)
  for (name in setdiff(c(if (!has_labels) labelling, named), names(table))) table[[name]] <- parts$others[[name]]
  if (has_labels) table$slab <- as.character(parts$labels)
  own <- list(test = "estimate", column = c(paste0(input, "=yi"), "variance=vi", if (has_labels) "study=slab"))
  if (inherits(x, "rma") && command == "meta") {
    own$model <- if (x$method %in% c("EE", "FE", "CE")) "common" else "random"
  }
  list(table = table, values = utils::modifyList(own, values))
}
