# bff places everything in a figure between 0 and 1. This turns those places back into the values of the axes.
colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")

plain_digits <- function(text, power) {
  raised <- "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079\u207b"
  text <- gsub("\u2212", "-", text, fixed = TRUE)
  chartr(raised, "0123456789-", gsub(paste0("([", raised, "]+)"), paste0(power, "\\1"), text))
}

# R's own PDF and PostScript fonts have no Greek letters or subscripts.
spelled <- function(text) {
  from <- c("\u03c9", "\u03bd", "\u03c4", "\u03bb", "\u03c1", "\u03c7", "\u2080", "\u2081", "\u2265", "\u2264",
            "\u221e", "\u2026", "\u00d7")
  to <- c("omega", "nu", "tau", "lambda", "rho", "chi", "0", "1", ">=", "<=", "Inf", "...", "x")
  for (i in seq_along(from)) text <- gsub(from[i], to[i], text, fixed = TRUE)
  plain_digits(text, "^")
}

numbers <- function(values) vapply(values, function(value) if (is.null(value)) NA_real_ else as.numeric(value), 0)

nth <- function(items, place) unlist(lapply(items, `[[`, place))

tint <- function(depth) grDevices::rgb(grDevices::colorRamp(c("#56B4E9", "white", "#E69F00"))(0.5 + 0.15 * depth) / 255)

#' @param labels character, such as 0.5, 1/100 or a power of 10
#' @return numeric, NA for a word
#' @noRd
tick_values <- function(labels) {
  text <- sub("^10e", "1e", plain_digits(labels, "e"))
  suppressWarnings(as.numeric(sub("^1/", "", text)))^ifelse(startsWith(text, "1/"), -1, 1)
}

#' The line through an axis's ticks, in their values or in their logs. A compressed axis follows it from 1/100 to 100.
#' @param axis list
#' @return list: the ends, and whether it is logarithmic. An axis of groups keeps its places.
#' @noRd
scale_of <- function(axis) {
  if (length(axis$range) > 0) return(list(ends = unlist(axis$range), log = FALSE))
  values <- tick_values(nth(axis$ticks, 2))
  plain <- !nzchar(axis$note) | values >= 0.01 & values <= 100
  places <- cbind(1, nth(axis$ticks, 1)[plain])
  for (is_log in c(TRUE, FALSE)) {
    line <- if (is_log) suppressWarnings(log(values[plain])) else values[plain]
    if (length(line) < 2 || !all(is.finite(line))) next
    fit <- stats::lm.fit(places, line)
    ends <- cumsum(unname(fit$coefficients))
    if (all(abs(fit$residuals) < 1e-4 * abs(diff(ends)))) return(list(ends = ends, log = is_log))
  }
  list(ends = c(0, 1), log = FALSE)
}

#' @param axis list
#' @param limits numeric(2) or NULL
#' @return list: the axis with its limits, breaks and labels, and the function that gives the value at a place
#' @noRd
true_axis <- function(axis, limits = NULL) {
  scale <- scale_of(axis)
  value <- function(places) (if (scale$log) exp else identity)(scale$ends[1] + diff(scale$ends) * numbers(places))
  breaks <- value(nth(axis$ticks, 1))
  labels <- nth(axis$ticks, 2)
  if (!is.null(limits) && !scale$log) labels <- format(breaks <- pretty(limits), trim = TRUE)
  if (length(axis$ratios) > 0) labels <- paste0(labels, "\nx", signif(exp(breaks), 3))
  list(title = spelled(axis$title), log = scale$log, value = value, breaks = breaks, labels = spelled(labels),
       limits = if (is.null(limits)) value(0:1) else limits, is_tall = length(axis$ratios) > 0)
}

true_series <- function(series, x, y) {
  style <- series$style %% length(colours) + 1
  list(kind = series$kind, label = spelled(series$label), x = x$value(series$x), y = y$value(series$y), style = style,
       sizes = numbers(series$sizes),
       colour = switch(series$kind, thin = "grey75", region = tint(series$style / 100), colours[style]))
}

true_lines <- function(panel, x) {
  y <- true_axis(panel$y)
  bands <- panel$bands
  marks <- data.frame(x = x$value(nth(panel$marks, 1)), y = y$value(nth(panel$marks, 2)),
                      label = spelled(nth(panel$marks, 3)))
  list(y = y, zero = y$value(panel["zero"]), series = lapply(panel$series, true_series, x, y),
       marks = marks[marks$x >= min(x$limits) & marks$x <= max(x$limits), ],
       guides = data.frame(x = x$value(nth(panel$guides, 1)), label = spelled(nth(panel$guides, 2))),
       bands = data.frame(from = y$value(nth(bands, 1)), to = y$value(nth(bands, 2)),
                          middle = y$value((numbers(nth(bands, 1)) + numbers(nth(bands, 2))) / 2),
                          colour = vapply(nth(bands, 3), tint, ""), label = spelled(nth(bands, 4))))
}

true_rows <- function(panel, x) {
  span <- function(part) x$value(lapply(panel$rows, function(row) row$span[[part]]))
  cells <- lapply(c(list(panel$headings), lapply(panel$rows, `[[`, "texts")), unlist)
  columns <- lapply(seq_along(panel$headings), function(column) {
    format(spelled(vapply(cells, function(row) c(row, rep("", column))[column], "")), justify = "right")
  })
  texts <- do.call(paste, c(columns, list(rep("", length(cells)), sep = "  ")))
  list(zero = x$value(panel["zero"]), heading = texts[1], rows = data.frame(
    label = spelled(strtrim(nth(panel$rows, "label"), 34)), text = texts[-1],
    mark = nth(panel$rows, "mark"), size = nth(panel$rows, "size"), height = rev(seq_along(panel$rows)),
    lower = span(1), value = span(2), upper = span(3)
  ))
}

#' @param result bff_result
#' @param chosen integer or NULL, the numbers of the panels
#' @param xlim numeric(2) or NULL, for the first of them
#' @return list of panels, in the values of their axes
#' @noRd
panels_of <- function(result, chosen = NULL, xlim = NULL) {
  request <- attr(result, "request")
  # A curve is computed for the limits, so that it fills them.
  is_curve <- all(chosen[1] == 1, !is.null(attr(result, "details")$curves))
  if (is_curve && !is.null(xlim) && is.null(request$values[["omega"]])) {
    request$values$omega <- as_value(signif(seq(max(0, min(xlim)), max(xlim), length.out = 151), 8))
  }
  panels <- ask(c(request, figure = TRUE))$figure
  if (length(panels) == 0) fail("no-figure", "This result has no figure.")
  if (!all(chosen %in% seq_along(panels))) fail("not-allowed", "This figure has the panels 1 to ", length(panels), ".")
  if (!is.null(chosen)) panels <- panels[chosen]
  Map(function(panel, is_first) {
    x <- true_axis(panel$x, if (is_first) xlim)
    captions <- spelled(unlist(c(panel$captions, Filter(nzchar, panel$y$note))))
    c(list(kind = panel$kind, title = spelled(panel$title), x = x, captions = captions),
      if (panel$kind == "rows") true_rows(panel, x) else true_lines(panel, x))
  }, panels, seq_along(panels) == 1)
}

#' @param rows data.frame
#' @return list of x and y, the outlines of the diamonds, each ended by NA
#' @noRd
diamonds_of <- function(rows) {
  rows <- rows[rows$mark == "diamond", ]
  list(x = c(t(cbind(as.matrix(rows[c("lower", "value", "upper", "value")]), rep(NA, nrow(rows))))),
       y = c(outer(c(0, 0.35, 0, -0.35, NA), rows$height, "+")))
}
