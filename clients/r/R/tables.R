# The tables in an answer's JSON.

#' Makes a frame with none of the checks of data.frame(), which take longer than bff does for a curve.
#' @param columns list, named, of vectors of one length
#' @return data.frame
#' @noRd
frame_of_columns <- function(columns) {
  structure(columns, class = "data.frame", row.names = .set_row_names(max(0L, lengths(columns))))
}

frame_of <- function(records) {
  columns <- unique(unlist(lapply(records, names)))
  cells <- lapply(columns, function(column) {
    values <- lapply(records, function(record) if (is.null(record[[column]])) NA else record[[column]])
    if (any(vapply(values, is.list, TRUE))) I(values) else unlist(values)
  })
  frame_of_columns(structure(cells, names = columns))
}

#' @param curve list
#' @return list, the cells that tell a curve's rows from those of the others
#' @noRd
about_curve <- function(curve) {
  c(list(curve = curve$label), curve[names(curve) %in% "subgroup"],
    curve[intersect(c("model", "bias", "prior"), names(curve))], curve$parameters)
}

#' @param curves list
#' @param part character(1), the name of a list of records that each curve has
#' @return list of records
#' @noRd
parts_of <- function(curves, part) {
  unlist(lapply(curves, function(curve) lapply(curve[[part]], c, about_curve(curve))), recursive = FALSE)
}

rows_of <- function(answer) {
  if (is.null(answer$curves)) return(frame_of(c(answer$rows, answer$providers)))
  # One curve whose points all have the same numbers is read as a matrix, which is a hundred times faster.
  points <- answer$curves[[1]]$points
  fields <- names(points[[1]])
  numbers <- unlist(points, use.names = FALSE)
  about <- about_curve(answer$curves[[1]])
  if (length(answer$curves) > 1 || length(numbers) != length(fields) * length(points) ||
        any(lengths(points) != length(fields)) || !all(vapply(about, is.atomic, TRUE))) {
    return(frame_of(parts_of(answer$curves, "points")))
  }
  numbers <- matrix(numbers, length(fields))
  columns <- lapply(seq_along(fields), function(field) numbers[field, ])
  frame_of_columns(c(structure(columns, names = fields), lapply(about, rep, length(points))))
}

#' @param curves list
#' @return list of records, one for each curve that has a maximum, with its value at a chosen omega
#' @noRd
maxima_of <- function(curves) {
  lapply(Filter(function(curve) !is.null(curve$maximum), curves), function(curve) {
    c(list(omega_at_max = curve$maximum$omega, max_log_bf10 = curve$maximum$log_bf10), about_curve(curve),
      curve[["chosen"]], curve[["pooled"]])
  })
}

#' @param answer list
#' @return list, named, of the records of every table that has rows, but for the main one
#' @noRd
tables_of <- function(answer) {
  breakdown <- function(column) {
    kept <- c("study", "model", "bias", "prior", "omega", column)
    lapply(Filter(function(row) column %in% names(row), answer$studies), function(row) row[intersect(kept, names(row))])
  }
  Filter(length, list(
    maxima = maxima_of(answer$curves), spans = parts_of(answer$curves, "spans"), estimates = answer$estimates,
    pooled_effect = answer$posteriors, model_shares = answer$model_shares, studies = answer$studies,
    leave_one_out = breakdown("leave_one_out_log_bf10"), cumulative = breakdown("cumulative_log_bf10"),
    subgroups = maxima_of(answer$subgroups), subgroup_curves = parts_of(answer$subgroups, "points"),
    terms = answer$terms, group_means = answer$group_means,
    inconsistency = unname(answer[names(answer) == "inconsistency"]),
    design = unname(answer[names(answer) == "design"]), monitor = unname(answer[names(answer) == "monitor"])
  ))
}

#' @param x bff_result
#' @param name character(1), or NULL for the names
#' @return data.frame, or character
#' @noRd
bff_table <- function(x, name = NULL) {
  tables <- tables_of(attr(x, "details"))
  if (is.null(name)) return(names(tables))
  if (!name %in% names(tables)) {
    fail("unknown-name", "This result has no table '", name, "', which may need the argument of that name. It has: ",
         if (length(tables) > 0) toString(names(tables)) else "none", ".")
  }
  frame_of(tables[[name]])
}
