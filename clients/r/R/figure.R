# bff places everything in a figure between 0 and 1. This turns those places back into the values of the axes.
colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")

# R's own PDF and PostScript fonts have no Greek letters or subscripts.
spelled <- function(text) {
  from <- c("\u03c9", "\u03bd", "\u03c4", "\u03bb", "\u03c1", "\u03c7", "\u2080", "\u2081", "\u2265", "\u2264",
            "\u221e", "\u2026", "\u00d7", "\u2212")
  to <- c("omega", "nu", "tau", "lambda", "rho", "chi", "0", "1", ">=", "<=", "Inf", "...", "x", "-")
  for (i in seq_along(from)) text <- gsub(from[i], to[i], text, fixed = TRUE)
  raised <- "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079\u207b"
  chartr(raised, "0123456789-", gsub(paste0("([", raised, "]+)"), "^\\1", text))
}

numbers <- function(values) vapply(values, function(value) if (is.null(value)) NA_real_ else as.numeric(value), 0)

nth <- function(items, place) unlist(lapply(items, `[[`, place))

tint <- function(depth) grDevices::rgb(grDevices::colorRamp(c("#56B4E9", "white", "#E69F00"))(0.5 + 0.15 * depth) / 255)

#' @param places numeric, from 0 to 1
#' @param scale list, as bff gives it
#' @return numeric: the values, or on a log axis their exponents
#' @noRd
along <- function(places, scale) {
  line <- scale$ends[[1]] + (scale$ends[[2]] - scale$ends[[1]]) * numbers(places)
  if (scale$knee == 0) return(line)
  ifelse(abs(line) > 2, sign(line) * (2 + scale$knee * expm1((abs(line) - 2) / scale$knee)), line)
}

# A curve that falls without end would flatten all else, so it leaves the axis.
ends_of <- function(scale) {
  ends <- along(0:1, scale)
  if (scale$knee > 0) pmax(ends, -max(ends[2] / 2, 8)) else ends
}

#' What bff compresses is drawn on a plain log axis, so that its coordinates are true. Past 1e300 they are exponents.
#' @param axis list
#' @param limits numeric(2) or NULL
#' @return list: the axis with its limits, breaks and labels, and the function that gives the value at a place
#' @noRd
true_axis <- function(axis, limits = NULL) {
  scale <- axis$scale
  ends <- ends_of(scale)
  is_log <- scale$log && ends[2] < 300
  shown <- function(line) if (is_log) 10^pmin(pmax(line, -300), 300) else line
  value <- function(places) shown(along(places, scale))
  has_room <- scale$knee == 0 | diff(ends) < 16
  breaks <- if (has_room) value(nth(axis$ticks, 1)) else shown(pretty(ends))
  labels <- if (has_room) nth(axis$ticks, 2) else paste0(if (is_log) "10^", pretty(ends))
  if (!is.null(limits) && !is_log) labels <- format(breaks <- pretty(limits), trim = TRUE)
  if (length(axis$ratios) > 0) labels <- paste0(labels, "\nx", signif(exp(breaks), 3))
  list(title = paste0(if (scale$log && !is_log) "log10 ", spelled(axis$title)), log = is_log, value = value,
       breaks = breaks, labels = spelled(labels), limits = if (is.null(limits)) shown(ends) else limits,
       is_tall = length(axis$ratios) > 0, has_room = has_room)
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
  inner <- numbers(nth(bands, 1))
  marks <- data.frame(x = x$value(nth(panel$marks, 1)), y = y$value(nth(panel$marks, 2)),
                      label = spelled(nth(panel$marks, 3)))
  list(y = y, zero = y$value(panel["zero"]), series = lapply(panel$series, true_series, x, y),
       marks = marks[marks$x >= min(x$limits) & marks$x <= max(x$limits), ],
       guides = data.frame(x = x$value(nth(panel$guides, 1)), label = spelled(nth(panel$guides, 2))),
       bands = data.frame(from = y$value(nth(bands, 1)), to = y$value(nth(bands, 2)),
                          middle = y$value(inner + pmin(pmax((numbers(nth(bands, 2)) - inner) / 2, -0.05), 0.05)),
                          colour = vapply(nth(bands, 3), tint, ""), label = strrep(spelled(nth(bands, 4)), y$has_room)))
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
    captions <- spelled(unlist(panel$captions))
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
