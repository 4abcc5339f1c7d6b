# The calls that users make.

#' @param values list, the arguments
#' @param caller environment, from which bff was called
#' @return list, without those that are NULL, and with the inputs that a test's result holds
#' @noRd
inputs_of <- function(values, caller) {
  values <- tryCatch(values, error = function(fault) {
    fail("bad-request", "An argument cannot be computed: ", conditionMessage(fault), ". None is looked up in data, so ",
         "choose any subset of its rows beforehand.")
  })
  values <- values[!vapply(values, is.null, TRUE)]
  result <- values[["result"]]
  # A second sample follows the first, as in t.test.
  if (any(is.numeric(result), is.ordered(result)) && identical(names(values)[2], "")) names(values)[2] <- ".other"
  if (is.ordered(result) && !is.null(values[[".other"]])) {
    other <- values[[".other"]]
    values[[".other"]] <- places_of(other, result, values)
    result <- as.integer(result)
  }
  if (length(setdiff(names(values), "")) < length(values)) {
    fail("bad-request", "Every input needs a name of its own, as in n = 30.")
  }
  if ("prior" %in% names(values)) values <- c(values[names(values) != "prior"], prior_inputs(values[["prior"]]))
  if (any(is.null(result), is.character(result), is.factor(result))) return(values)
  values_of(result, values[names(values) != "result"], caller)
}

run <- function(command, table, values, caller = parent.frame(2)) {
  values <- inputs_of(values, caller)
  if (inherits(table, c("escalc", "rma"))) {
    effects <- read_or_refuse(table, effects_of(table, values, command))
    table <- effects$table
    values <- effects$values
  }
  sent <- if (is.data.frame(table)) tidy_inputs(table, values, command) else table
  request <- c(list(command = command), if (length(values) > 0) list(values = Map(as_value, values, names(values))),
               as_table(sent))
  result_of(request, table, attr(sent, "faults", exact = TRUE))
}

#' @param request list
#' @param table what its table was made from, or NULL
#' @param faults list, for each of the table's rows the error of its reader, or NULL
#' @return bff_result
#' @noRd
result_of <- function(request, table, faults = NULL) {
  command <- request[["command"]]
  answer <- if (command == "batch" && is.data.frame(table)) ask_batch(request, faults) else ask(request)
  rows <- rows_of(answer)
  for (each in answer$warnings) warning(bff_condition("warning", each))
  if (command == "batch") {
    warn_of_rows(rows, "error", "failed-rows")
    warn_of_rows(rows, if ("warnings_result" %in% names(rows)) "warnings_result" else "warnings", "doubtful-rows")
    if (is.data.frame(table)) rows <- with_own_cells(rows, as.data.frame(table), attr(answer, "positions"))
  }
  attr(answer, "positions") <- NULL
  structure(rows, details = answer, request = request, size = nrow(rows), class = c("bff_result", "data.frame"))
}

#' Returns the arguments that the calling function names after its dots.
#' @return list
#' @noRd
named_arguments <- function() {
  names <- names(formals(sys.function(sys.parent())))
  mget(names[!startsWith(names, ".")], parent.frame())
}

# The leading dots, and a place after the other dots, keep R from taking an input such as t or r for a short form of an
# argument's name.
bff_call <- function(.command, .table = NULL, ...) run(.command, .table, list(...))

#' @param path character(1), a file that the workbench saved
#' @return bff_result
#' @noRd
bff_run <- function(path) {
  request <- if (file.exists(path)) tryCatch(jsonlite::read_json(path), error = function(fault) NULL)
  if (!is.list(request) || is.null(request[["saved_format"]])) {
    fail("bad-request", path, " is no saved analysis: check the path, or make one with the workbench's Save.")
  }
  result_of(request, NULL)
}

bff_curve <- function(.result = NULL, ..., test = NULL, statistic = NULL, n = NULL, n1 = NULL, n2 = NULL, term = NULL,
                      omega = NULL, prior = NULL, alternative = NULL, null_lower = NULL, null_upper = NULL) {
  run("curve", NULL, c(list(result = .result, ...), named_arguments()))
}

bff_posterior <- function(.result = NULL, ..., omega = NULL, test = NULL, statistic = NULL, n = NULL, n1 = NULL,
                          n2 = NULL, term = NULL, prior = NULL, alternative = NULL) {
  run("posterior", NULL, c(list(result = .result, ...), named_arguments()))
}

bff_meta <- function(.table, ..., model = NULL, omega = NULL, prior = NULL, alternative = NULL, bias = NULL,
                     moderator = NULL, nested_in = NULL, subgroups = NULL, leave_one_out = NULL, forest = NULL) {
  run("meta", .table, c(list(...), named_arguments()))
}

bff_batch <- function(.table, ..., test = NULL, omega = NULL, prior = NULL) {
  run("batch", .table, c(list(...), named_arguments()))
}

bff_plan <- function(..., test = NULL, omega = NULL, true_effect = NULL, true_effect_sd = NULL, power = NULL,
                     threshold = NULL, looks = NULL) {
  run("plan", NULL, c(list(...), named_arguments()))
}

bff_monitor <- function(.table, ..., omega = NULL, threshold = NULL) {
  run("monitor", .table, c(list(...), named_arguments()))
}
