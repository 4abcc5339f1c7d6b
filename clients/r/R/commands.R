# A number goes with the fewest digits that identify it, since bff takes its digits to show how it was rounded.
as_text <- function(values) {
  if (!is.numeric(values)) return(if (is.logical(values)) values else as.character(values))
  text <- sprintf("%.15g", values)
  inexact <- is.finite(values) & suppressWarnings(as.numeric(text)) != values
  text[inexact] <- sprintf("%.17g", values[inexact])
  replace(text, is.na(values), NA)
}

as_value <- function(value) {
  value <- unlist(value)
  text <- unname(as_text(value))
  if (anyNA(text)) text[is.na(text)] <- "NA"
  text
}

as_table <- function(table) {
  if (is.null(table)) return(NULL)
  if (is.character(table) && length(table) == 1) {
    if (!file.exists(table)) fail("unreadable-table", "The table ", table, " does not exist: check the path.")
    encoded <- jsonlite::base64_enc(readBin(table, "raw", file.size(table)))
    return(list(table_base64 = gsub("\n", "", encoded, fixed = TRUE), table_name = basename(table)))
  }
  table <- as.data.frame(table)
  if (anyDuplicated(names(table))) {
    fail("bad-request", "The column ", names(table)[anyDuplicated(names(table))], " occurs twice: rename or drop one.")
  }
  for (name in names(table)) {
    if (length(unlist(table[[name]])) != nrow(table) && !inherits(table[[name]], "POSIXlt") ||
          is.list(table[[name]]) && !is.object(table[[name]]) && any(lengths(table[[name]]) != 1)) {
      fail("bad-request", "The column ", name, " does not hold one value in each row: split it into plain columns.")
    }
  }
  list(table = data.frame(lapply(table, as_text), check.names = FALSE), table_name = "the data frame")
}

warn_of_rows <- function(rows, column, code) {
  texts <- rows[[column]][nzchar(rows[[column]])]
  if (length(texts) > 0) {
    message <- paste0("See the column ", column, ", filled in ", length(texts), " rows: ", texts[1])
    warning(bff_condition("warning", list(code = code, message = message)))
  }
}

run <- function(command, table, values) {
  values <- Filter(Negate(is.null), values)
  if (length(values) > 0 && (is.null(names(values)) || !all(nzchar(names(values))) || anyDuplicated(names(values)))) {
    fail("bad-request", "Every input needs a name of its own, as in n = 30.")
  }
  request <- c(list(command = command), if (length(values) > 0) list(values = lapply(values, as_value)),
               as_table(table))
  answer <- ask(request)
  rows <- rows_of(answer)
  for (doubt in answer$warnings) warning(bff_condition("warning", doubt))
  if (command == "batch") {
    warn_of_rows(rows, "error", "failed-rows")
    warn_of_rows(rows, "warnings", "doubtful-rows")
    # bff echoes the cells of a table as text.
    numeric <- intersect(names(Filter(is.numeric, table)), names(rows))
    rows[numeric] <- lapply(rows[numeric], function(cells) suppressWarnings(as.numeric(cells)))
  }
  structure(rows, details = answer, request = request, class = c("bff_result", "data.frame"))
}

# The leading dots keep R from taking an input such as t or r for a short form of an argument's name.
bff_call <- function(.command, .table = NULL, ...) run(.command, .table, list(...))

bff_curve <- function(.result = NULL, ...) run("curve", NULL, list(result = .result, ...))

bff_posterior <- function(.result = NULL, ...) run("posterior", NULL, list(result = .result, ...))

bff_meta <- function(.table, ...) run("meta", .table, list(...))

bff_batch <- function(.table, ...) run("batch", .table, list(...))

bff_plan <- function(...) run("plan", NULL, list(...))
