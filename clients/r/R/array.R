# Many statistics of one design, as an array.

#' @param .statistics numeric, a vector or an array
#' @param test character(1)
#' @param omega numeric
#' @return numeric, of the same shape, with one more dimension for several omega
#' @noRd
bff_log_bf10 <- function(.statistics, ..., test, omega) {
  if (!is.numeric(.statistics) || !is.numeric(omega)) fail("bad-request", "The statistics and omega must be numbers.")
  known <- !is.na(.statistics)
  result <- matrix(NA_real_, length(.statistics), length(omega))
  if (any(known)) {
    text <- ask(list(command = "batch", values = lapply(inputs_of(list(test = test, omega = omega, ...)), as_value),
                     table = paste(c("statistic", sprintf("%.17g", .statistics[known])), collapse = "\n"),
                     format = "csv"))
    rows <- utils::read.csv(text = text, colClasses = c(error = "character", warnings = "character"))
    if (any(nzchar(rows$error))) fail("failed-rows", rows$error[nzchar(rows$error)][1])
    doubtful <- which(nzchar(rows$warnings))
    if (length(doubtful) > 0) {
      message <- paste0(length(doubtful) / length(omega), " of the statistics have a warning. For ",
                        rows$statistic[doubtful[1]], ": ", rows$warnings[doubtful[1]])
      warning(bff_condition("warning", list(code = "doubtful-rows", message = message)))
    }
    result[known, ] <- matrix(rows$log_bf10, ncol = length(omega), byrow = TRUE)
  }
  if (length(omega) == 1) return(replace(.statistics, seq_along(.statistics), result))
  shaped <- as.array(.statistics)
  labels <- if (!is.null(dimnames(shaped))) c(dimnames(shaped), list(NULL))
  array(result, c(dim(shaped), length(omega)), labels)
}
