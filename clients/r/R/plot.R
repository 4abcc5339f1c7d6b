# Draws a figure with base R, in the values of its axes.

#' Writes in a margin, in a size that shrinks with the panel as all other text does.
#' @param text character
#' @param ... as for mtext
#' @return NULL
#' @noRd
margin_text <- function(text, ...) if (length(text) > 0) graphics::mtext(text, ..., cex = 0.7 * graphics::par("cex"))

draw_axis <- function(side, axis) {
  graphics::axis(side, at = axis$breaks, labels = axis$labels, las = 1, padj = if (axis$is_tall) 0.5 else NA)
}

open_panel <- function(panel, margins, y) {
  captions <- strwrap(panel$captions, 16 * graphics::par("fin")[1])
  graphics::par(mar = margins + c(0.7 * length(captions), 0, 0, 0))
  graphics::plot.new()
  graphics::plot.window(panel$x$limits, y$limits, paste(c("x", "y")[c(panel$x$log, y$log)], collapse = ""),
                        xaxs = "i", yaxs = "i")
  draw_axis(1, panel$x)
  graphics::title(main = panel$title, xlab = panel$x$title)
  margin_text(captions, side = 1, line = 3.4 + 0.7 * seq_along(captions), at = graphics::grconvertX(0.5, "nfc"))
}

draw_series <- function(series) {
  x <- series$x
  y <- series$y
  colour <- series$colour
  switch(series$kind,
         area = graphics::polygon(x, y, col = grDevices::adjustcolor(colour, 0.2), border = NA),
         region = graphics::polygon(x, y, col = colour, border = colour),
         dots = graphics::points(x, y, pch = 19, col = colour),
         stems = graphics::lines(x, y, type = "h", col = colour, lwd = 2),
         bubbles = graphics::points(x, y, cex = 0.5 + 3 * series$sizes, col = colour),
         graphics::lines(x, y, col = colour, lty = series$style, lwd = if (series$kind == "thin") 1 else 2))
}

draw_legend <- function(panel) {
  labels <- nth(panel$series, "label")
  named <- panel$series[!duplicated(labels) & nzchar(labels)]
  if (length(named) == 0) return(NULL)
  kinds <- nth(named, "kind")
  symbol <- c(area = 0, region = 15, dots = 19, bubbles = 1)[kinds]
  graphics::legend(if (nrow(panel$bands) > 0) "bottomleft" else "topleft", nth(named, "label"),
                   col = nth(named, "colour"), lty = ifelse(is.na(symbol), nth(named, "style"), 0), pch = symbol,
                   lwd = 2 - (kinds == "thin"), bty = "n", cex = 0.8)
}

draw_lines <- function(panel) {
  bands <- panel$bands
  open_panel(panel, c(4.8, 6, 3, if (nrow(bands) > 0) 6 else 1), panel$y)
  if (nrow(bands) > 0) {
    graphics::rect(panel$x$limits[1], bands$from, panel$x$limits[2], bands$to, col = bands$colour, border = NA)
    margin_text(bands$label, side = 4, at = bands$middle, las = 1, line = 0.3)
  }
  draw_axis(2, panel$y)
  graphics::title(ylab = panel$y$title, line = 4.5)
  graphics::abline(h = panel$zero, col = "grey50")
  graphics::abline(v = panel$guides$x, col = "grey70", lty = 3)
  graphics::axis(3, panel$guides$x, panel$guides$label, tick = FALSE, line = -0.8, cex.axis = 0.7)
  for (series in panel$series) draw_series(series)
  for (mark in split(panel$marks, seq_len(nrow(panel$marks)))) {
    graphics::points(mark$x, mark$y, pch = 19)
    graphics::text(mark$x, mark$y, mark$label, cex = 0.8, xpd = NA,
                   adj = c(graphics::grconvertX(mark$x, to = "npc"), -0.8))
  }
  draw_legend(panel)
  graphics::box()
}

draw_rows <- function(panel) {
  rows <- panel$rows
  margins <- c(4.8, 1 + 0.33 * max(nchar(rows$label)), 3, 1 + 0.36 * nchar(panel$heading))
  open_panel(panel, margins, list(limits = c(0.5, nrow(rows) + 0.5), log = FALSE))
  graphics::abline(v = panel$zero, col = "grey50")
  margin_text(rows$label, side = 2, at = rows$height, las = 1, line = 0.5)
  margin_text(c(panel$heading, rows$text), side = 4, at = c(nrow(rows) + 1, rows$height), las = 1, line = 0.5,
              family = "mono")
  graphics::segments(rows$lower, rows$height, rows$upper, lwd = ifelse(rows$mark == "bar", 3, 1))
  graphics::points(rows$value, rows$height, pch = c(square = 15, dot = 19)[rows$mark], cex = 1.5 * rows$size)
  graphics::polygon(diamonds_of(rows), col = colours[1], border = NA)
}

#' Other margins would stretch the coordinates, so the window is moved with them, and what is added lands in place.
#' @param margins numeric(4)
#' @return NULL
#' @noRd
restore_margins <- function(margins) {
  region <- graphics::par("plt")
  window <- graphics::par("usr")
  x <- graphics::grconvertX(0:1, "npc")
  y <- graphics::grconvertY(0:1, "npc")
  graphics::par(mar = margins)
  slope <- rep(diff(window)[c(1, 3)] / diff(region)[c(1, 3)], each = 2)
  graphics::par(usr = window + slope * (graphics::par("plt") - region))
  graphics::clip(x[1], x[2], y[1], y[2])
}

plot.bff_result <- function(x, main = NULL, xlim = NULL, panel = NULL, ...) {
  panels <- panels_of(x, panel, xlim)
  if (!is.null(main)) panels[[1]]$title <- main
  before <- graphics::par("mar")
  on.exit(restore_margins(before))
  for (each in panels) if (each$kind == "rows") draw_rows(each) else draw_lines(each)
  invisible(x)
}
