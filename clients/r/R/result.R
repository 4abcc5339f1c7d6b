# A result: a data frame that knows its finding.

plain <- function(x) structure(x, details = NULL, request = NULL, size = NULL, class = "data.frame")

# A part of a result is a plain frame, since the conclusion is about the whole. So are several results in one.
`[.bff_result` <- function(x, ...) plain(x)[...]

rbind.bff_result <- function(...) {
  do.call(rbind, lapply(list(...), function(part) if (inherits(part, "bff_result")) plain(part) else part))
}

#' @param text character, a paragraph each
#' @return NULL
#' @noRd
say <- function(text) for (paragraph in text) cat(strwrap(paragraph), "", sep = "\n")

#' Prints the doubts, the conclusion, the table with a row for each model, and what a curve rests on.
#' @param answer list
#' @return NULL
#' @noRd
print_finding <- function(answer) {
  short <- answer[["answer"]]
  say(c(sprintf("Check this: %s", nth(answer$warnings, "message")),
        unlist(if (is.null(short)) answer$conclusions else short$conclusions)))
  if (!is.null(short)) {
    cells <- matrix(unlist(short$cells), ncol = length(short$columns), byrow = TRUE)
    print(structure(cells, dimnames = list(rep("", nrow(cells)), unlist(short$columns))), quote = FALSE, width = 110)
    cat(c(strwrap(unlist(short$remarks)), if (is.null(answer$curves)) ""), sep = "\n")
  }
  if (length(answer$left_out) > 0) {
    lines <- sub("[,:].*", "", unlist(answer$left_out))
    say(paste0("Left out: ", toString(lines, 200), ". summary() says why."))
  }
  if (!is.null(answer$curves)) {
    say(paste0("Test: ", toString(unique(nth(c(answer$studies, answer$provenance$inputs), "test"))), ", ",
               answer$provenance$settings$alternative, ". ", answer[["model"]]$assumption,
               if (is.null(answer[["model"]])) paste(unlist(answer$notes), collapse = " ")))
  }
}

#' @param x bff_result
#' @param names character, of its tables
#' @return NULL
#' @noRd
print_tables <- function(x, names) {
  essential <- "^(study|subgroup|model|bias|omega.*|term|.*log_bf10|effect|median|tau_median|lower_95|upper_95)$"
  for (name in names) {
    table <- bff_table(x, name)
    cat(name, ":\n", sep = "")
    print(if (any(grepl(essential, names(table)[-1]))) table[grepl(essential, names(table))] else table, digits = 3)
    cat("\n")
  }
}

print.bff_result <- function(x, ...) {
  # Other packages join and filter frames without asking their class.
  if (!identical(attr(x, "size", exact = TRUE), nrow(x)) && !is.null(attr(x, "size", exact = TRUE))) {
    print(plain(x), ...)
    return(invisible(x))
  }
  answer <- attr(x, "details")
  print_finding(answer)
  is_list <- !is.null(answer$curves) && nrow(x) > length(answer$curves) && nrow(x) <= 12
  if (is.null(answer[["answer"]]) || is_list || !is.null(answer[["design"]])) {
    print(plain(x), ...)
    cat("\n")
  }
  tables <- bff_table(x)
  print_tables(x, intersect(tables, names(Filter(Negate(isFALSE), attr(x, "request")$values))))
  if (length(tables) > 0) {
    cat(strwrap(paste0("A frame of ", nrow(x), " rows. bff_table() gives: ", toString(tables), ".")), sep = "\n")
  }
  invisible(x)
}

#' @param object bff_result
#' @return summary.bff_result
#' @noRd
summary.bff_result <- function(object, ...) structure(list(result = object), class = "summary.bff_result")

print.summary.bff_result <- function(x, ...) {
  answer <- attr(x$result, "details")
  print_finding(answer)
  say(sprintf("Note: %s", unlist(answer$notes)))
  if (is.null(answer$curves)) print(summary(plain(x$result)))
  print_tables(x$result, setdiff(bff_table(x$result), c("studies", "subgroup_curves", "pooled_effect", "spans")))
  invisible(x)
}

#' @param x bff_result
#' @return data.frame: a row for each curve with its maximum, its value at a chosen omega and the estimate, or
#'   else the result's own rows
#' @noRd
tidy.bff_result <- function(x, ...) { # nolint: object_name_linter.
  answer <- attr(x, "details")
  rows <- lapply(maxima_of(answer$curves), function(row) {
    is_own <- function(each) identical(each[["model"]], row[["model"]]) && identical(each[["bias"]], row[["bias"]])
    own <- Filter(is_own, answer$estimates)
    own <- if (length(own) == 1) own[[1]]
    c(row, list(estimate = c(own[["median"]], own[["effect"]]), conf.low = own$lower_95, conf.high = own$upper_95))
  })
  if (length(rows) > 0) frame_of(rows) else plain(x)
}

bff_save <- function(x, path) {
  format <- tolower(tools::file_ext(path))
  content <- ask(c(attr(x, "request"), format = format))
  if (format == "json") content <- jsonlite::toJSON(content, auto_unbox = TRUE, digits = I(17), null = "null")
  writeBin(if (format %in% c("png", "pdf")) jsonlite::base64_dec(content) else charToRaw(enc2utf8(content)), path)
  invisible(path)
}
