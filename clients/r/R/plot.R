# Draws the figure that bff describes, in which everything is placed between 0 and 1.
colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")

# R's own PDF and PostScript fonts have no Greek letters or subscripts.
spelled <- function(text) {
  from <- c("\u03c9", "\u03bd", "\u03c4", "\u03bb", "\u03c1", "\u03c7", "\u2080", "\u2081", "\u2212", "\u2265",
            "\u2264", "\u221e", "\u2026")
  to <- c("omega", "nu", "tau", "lambda", "rho", "chi", "0", "1", "-", ">=", "<=", "Inf", "...")
  for (i in seq_along(from)) text <- gsub(from[i], to[i], text, fixed = TRUE)
  raised <- "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079\u207b"
  chartr(raised, "0123456789-", gsub(paste0("([", raised, "]+)"), "^\\1", text))
}

numbers <- function(values) vapply(values, function(value) if (is.null(value)) NA_real_ else as.numeric(value), 0)

nth <- function(items, place) unlist(lapply(items, `[[`, place))

#' Writes in a margin, in a size that shrinks with the panel as all other text does.
#' @param ... as for mtext
#' @return NULL
#' @noRd
margin_text <- function(...) graphics::mtext(..., cex = 0.7 * graphics::par("cex"))

draw_axis <- function(side, axis) {
  labels <- nth(axis$ticks, 2)
  has_ratios <- length(axis$ratios) > 0
  if (has_ratios) labels <- paste0(labels, "\n", sub("\u00d7", "x", unlist(axis$ratios)))
  graphics::axis(side, at = nth(axis$ticks, 1), labels = spelled(labels), las = 1, padj = if (has_ratios) 0.5 else NA)
}

#' Narrows a panel to limits in its axis's own unit, with new ticks.
#' @param panel list
#' @param xlim numeric(2) or NULL
#' @return list, the panel with the positions that its window has
#' @noRd
limited <- function(panel, xlim) {
  panel$window <- c(0, 1)
  if (is.null(xlim)) return(panel)
  range <- unlist(panel$x$range)
  if (is.null(range)) fail("not-allowed", "xlim needs an axis that is linear, and ", panel$x$title, " is not.")
  values <- pretty(xlim)
  panel$window <- (xlim - range[1]) / diff(range)
  panel$x$ticks <- Map(list, (values - range[1]) / diff(range), format(values, trim = TRUE))
  if (length(panel$x$ratios) > 0) panel$x$ratios <- paste0("x", signif(exp(values), 3))
  panel
}

open_panel <- function(panel, margins, heights) {
  captions <- strwrap(spelled(unlist(c(panel$captions, Filter(nzchar, panel$y$note)))), 16 * graphics::par("fin")[1])
  graphics::par(mar = margins + c(0.7 * length(captions), 0, 0, 0))
  graphics::plot.new()
  graphics::plot.window(panel$window, heights, xaxs = "i", yaxs = "i")
  draw_axis(1, panel$x)
  graphics::title(main = spelled(panel$title), xlab = spelled(panel$x$title))
  for (i in seq_along(captions)) {
    margin_text(captions[i], side = 1, line = 3.4 + 0.7 * i, at = graphics::grconvertX(0.5, "nfc"))
  }
}

#' Shades the bands of evidence, and names them in the right margin.
#' @param panel list
#' @return NULL
#' @noRd
draw_bands <- function(panel) {
  for (band in panel$bands) {
    shade <- grDevices::adjustcolor(if (band[[3]] > 0) "#E69F00" else "#56B4E9", 0.24 * abs(band[[3]]))
    graphics::rect(panel$window[1], band[[1]], panel$window[2], band[[2]], col = shade, border = NA)
    if (abs(band[[1]] - band[[2]]) > 0.03) {
      margin_text(spelled(band[[4]]), side = 4, at = (band[[1]] + band[[2]]) / 2, las = 1, line = 0.3)
    }
  }
}

#' @param series list
#' @param colour character(1)
#' @param style integer(1), the type of line
#' @return NULL
#' @noRd
draw_series <- function(series, colour, style) {
  x <- numbers(series$x)
  y <- numbers(series$y)
  switch(series$kind,
         area = graphics::polygon(x, y, col = grDevices::adjustcolor(colour, 0.2), border = NA),
         dots = graphics::points(x, y, pch = 19, col = colour),
         stems = graphics::lines(x, y, type = "h", col = colour, lwd = 2),
         bubbles = graphics::points(x, y, cex = 0.5 + 3 * numbers(series$sizes), col = colour),
         graphics::lines(x, y, col = colour, lty = style, lwd = if (series$kind == "thin") 1 else 2))
}

draw_lines <- function(panel) {
  open_panel(panel, c(4.8, 6, 3, if (length(panel$bands) > 0) 6 else 1), c(0, 1))
  draw_bands(panel)
  draw_axis(2, panel$y)
  graphics::title(ylab = spelled(panel$y$title), line = 4.5)
  graphics::abline(h = panel$zero, col = "grey50")
  for (guide in panel$guides) graphics::abline(v = guide[[1]], col = "grey70", lty = 3)
  if (length(panel$guides) > 0) {
    graphics::axis(3, nth(panel$guides, 1), spelled(nth(panel$guides, 2)), tick = FALSE, line = -0.8, cex.axis = 0.7)
  }
  kinds <- nth(panel$series, "kind")
  style <- nth(panel$series, "style") %% length(colours) + 1
  colour <- ifelse(kinds == "thin", "grey75", colours[style])
  for (i in seq_along(panel$series)) draw_series(panel$series[[i]], colour[i], style[i])
  for (mark in Filter(function(mark) prod(mark[[1]] - panel$window) <= 0, panel$marks)) {
    graphics::points(mark[[1]], mark[[2]], pch = 19)
    graphics::text(mark[[1]], mark[[2]] + 0.04, spelled(mark[[3]]), cex = 0.8, xpd = NA,
                   adj = (mark[[1]] - panel$window[1]) / diff(panel$window))
  }
  labels <- nth(panel$series, "label")
  named <- !duplicated(labels) & nzchar(labels)
  symbol <- c(area = 0, dots = 19, bubbles = 1)[kinds[named]]
  graphics::legend(if (length(panel$bands) > 0) "bottomleft" else "topleft", spelled(labels[named]),
                   col = colour[named], lty = ifelse(is.na(symbol), style[named], 0), pch = symbol,
                   lwd = 2 - (kinds[named] == "thin"), bty = "n", cex = 0.8)
  graphics::box()
}

draw_rows <- function(panel) {
  labels <- spelled(strtrim(nth(panel$rows, "label"), 34))
  texts <- vapply(panel$rows, function(row) spelled(paste(unlist(row$texts), collapse = "   ")), "")
  heights <- rev(seq_along(labels))
  margins <- c(4.8, 1 + 0.33 * max(nchar(labels)), 3, 1 + 0.33 * max(nchar(texts)))
  open_panel(panel, margins, c(0.5, length(labels) + 0.5))
  graphics::abline(v = panel$zero, col = "grey50")
  margin_text(labels, side = 2, at = heights, las = 1, line = 0.5)
  margin_text(c(spelled(paste(unlist(panel$headings), collapse = "   ")), texts), side = 4,
              at = c(length(labels) + 1, heights), las = 1, line = 0.5)
  for (i in which(lengths(lapply(panel$rows, `[[`, "span")) > 0)) {
    span <- numbers(panel$rows[[i]]$span)
    graphics::segments(max(span[1], 0, na.rm = TRUE), heights[i], min(span[3], 1, na.rm = TRUE))
    graphics::points(span[2], heights[i], pch = if (panel$rows[[i]]$mark == "diamond") 18 else 15)
  }
}

plot.bff_result <- function(x, main = NULL, xlim = NULL, ...) {
  request <- attr(x, "request")
  # A curve is computed for the limits, so that it fills them.
  if (!is.null(xlim) && !is.null(attr(x, "details")$curves) && is.null(request$values[["omega"]])) {
    request$values$omega <- as_value(signif(seq(max(0, min(xlim)), max(xlim), length.out = 151), 8))
  }
  panels <- ask(c(request, figure = TRUE))$figure
  if (length(panels) == 0) fail("no-figure", "This result has no figure.")
  before <- graphics::par("mar")
  on.exit(graphics::par(mar = before))
  if (!is.null(main)) panels[[1]]$title <- main
  for (i in seq_along(panels)) {
    panel <- limited(panels[[i]], if (i == 1) xlim)
    if (panel$kind == "rows") draw_rows(panel) else draw_lines(panel)
  }
  invisible(x)
}
