# A batch of a data frame, whose results keep the cells and the names of the rows that they came from.

warn_of_rows <- function(rows, column, code) {
  texts <- rows[[column]][nzchar(rows[[column]])]
  if (length(texts) > 0) {
    doubt(code, "See the column ", column, ", filled in ", length(texts), " rows: ", texts[1])
  }
}

#' A row may give several results, or none, so its position travels with it in a column that bff only echoes.
#' @param request list
#' @param faults list, for each row the error of its reader, or NULL
#' @return list, the answer, with the positions as an attribute
#' @noRd
ask_batch <- function(request, faults) {
  marker <- "bff_frame_position"
  request$table[[marker]] <- seq_len(nrow(request$table))
  answer <- ask(request)
  positions <- if (is.null(request$values[["arm"]])) as.integer(unlist(lapply(answer$rows, `[[`, marker)))
  answer$rows <- lapply(answer$rows, function(row) row[!trimws(names(row)) %in% c(marker, "")])
  for (i in which(lengths(faults[positions]) > 0)) answer$rows[[i]]$error <- faults[[positions[i]]]$message
  answer$reading$unused <- Filter(function(column) column != marker, answer$reading$unused)
  structure(answer, positions = positions)
}

#' bff echoes a cell as text, under another name if a result has taken its own. This puts the cells back as they were.
#' @param rows data.frame, the results
#' @param table data.frame, what they came from
#' @param positions integer, the row of each result; NULL where a result joins the rows of two arms
#' @return data.frame
#' @noRd
with_own_cells <- function(rows, table, positions) {
  for (name in names(table)) {
    echo <- intersect(c(setdiff(paste0(name, "_input"), names(table)), name), names(rows))[1]
    if (is.na(echo) && is.null(positions)) next
    if (is.na(echo)) echo <- name
    if (!is.null(positions)) {
      rows[[echo]] <- table[[name]][positions]
    } else if (is.numeric(table[[name]])) {
      rows[[echo]] <- suppressWarnings(as.numeric(rows[[echo]]))
    }
  }
  if (!is.null(positions) && is.character(attr(table, "row.names"))) {
    row.names(rows) <- make.unique(row.names(table)[positions])
  }
  rows
}
