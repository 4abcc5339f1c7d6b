# Arguments and data frames as a request.

# A number goes with the fewest digits that identify it, since bff takes its digits to show how it was rounded.
as_text <- function(values) {
  if (!is.numeric(values)) return(if (is.logical(values)) values else as.character(values))
  text <- sprintf("%.15g", values)
  inexact <- is.finite(values) & suppressWarnings(as.numeric(text)) != values
  text[inexact] <- sprintf("%.17g", values[inexact])
  replace(text, is.na(values), NA)
}

as_value <- function(value, name) {
  if (!is.atomic(unlist(value))) fail("bad-request", name, " takes numbers or words, not a ", class(value)[1], ".")
  value <- unlist(value)
  text <- unname(as_text(value))
  if (anyNA(text)) text[is.na(text)] <- "NA"
  text
}

#' @param column vector or list
#' @param size integer(1), the number of rows
#' @return logical(1), whether it has one value in each
#' @noRd
is_plain_column <- function(column, size) {
  inherits(column, "POSIXlt") || length(unlist(column)) == size && (is.object(column) || all(lengths(column) == 1))
}

#' @param table data.frame
#' @return NULL
#' @noRd
require_plain_columns <- function(table) {
  if (anyDuplicated(names(table))) {
    fail("bad-request", "The column ", names(table)[anyDuplicated(names(table))], " occurs twice: rename or drop one.")
  }
  for (name in names(table)) {
    if (!is_plain_column(table[[name]], nrow(table))) {
      fail("bad-request", "The column ", name, " does not hold one value in each row: split it into plain columns.")
    }
  }
}

as_table <- function(table) {
  if (is.null(table)) return(NULL)
  if (is.character(table) && length(table) == 1) {
    if (!file.exists(table)) fail("unreadable-table", "The table ", table, " does not exist: check the path.")
    encoded <- jsonlite::base64_enc(readBin(table, "raw", file.size(table)))
    return(list(table_base64 = gsub("\n", "", encoded, fixed = TRUE), table_name = basename(table)))
  }
  if (!inherits(table, c("data.frame", "matrix", "list"))) {
    fail("unreadable-table", "bff cannot read this ", class(table)[1], " as a table of studies. It takes a data ",
         "frame, a file's path, or what metafor's escalc, rma or rma.mv returned.")
  }
  table <- read_or_refuse(table, as.data.frame(table))
  labels <- if (is.character(attr(table, "row.names"))) list(row.names(table))
  require_plain_columns(table)
  # A first column with no name holds the rows' labels, as in a file that write.csv wrote.
  cells <- c(labels, lapply(table, function(column) as_text(as_written(unlabelled(column)))))
  list(table = frame_of_columns(structure(cells, names = c(rep(" ", length(labels)), names(table)))),
       table_name = "the data frame")
}

#' Reads a column of SPSS or Stata as haven loads it: codes for missing are missing, and groups go by their labels.
#' @param column vector
#' @return vector
#' @noRd
unlabelled <- function(column) {
  if (!inherits(column, "haven_labelled")) return(column)
  values <- as.vector(unclass(column))
  range <- attr(column, "na_range")
  values[values %in% attr(column, "na_values")] <- NA
  if (!is.null(range)) values[which(values >= range[1] & values <= range[2])] <- NA
  labels <- attr(column, "labels")
  if (length(labels) > 0 && all(values %in% c(labels, NA))) names(labels)[match(values, labels, incomparables = NA)]
  else values
}

#' Undoes single precision, in which Stata keeps 0.03 as 0.029999999329447746.
#' @param column vector
#' @return vector
#' @noRd
as_written <- function(column) {
  if (!is.double(column) || is.object(column)) return(column)
  single <- function(x) readBin(writeBin(as.vector(x), raw(), size = 4), "double", length(x), size = 4)
  known <- which(is.finite(column))
  stored <- column[known]
  if (any(single(stored) != stored) || all(as.numeric(sprintf("%.15g", stored)) == stored)) return(column)
  for (digits in 9:1) {
    short <- as.numeric(sprintf("%.*g", digits, stored))
    fits <- single(short) == stored
    column[known[fits]] <- short[fits]
  }
  column
}
