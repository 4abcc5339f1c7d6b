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

draw_axis <- function(side, axis) {
  graphics::axis(side, at = nth(axis$ticks, 1), labels = spelled(nth(axis$ticks, 2)), las = 1)
}

open_panel <- function(panel, margins, heights) {
  graphics::par(mar = margins)
  graphics::plot.new()
  graphics::plot.window(c(0, 1), heights, xaxs = "i", yaxs = "i")
  draw_axis(1, panel$x)
  graphics::title(main = spelled(panel$title), xlab = spelled(panel$x$title))
  graphics::mtext(spelled(paste(unlist(panel$captions), collapse = " ")), side = 1, line = 4, cex = 0.7)
}

draw_lines <- function(panel) {
  open_panel(panel, c(5.5, 6, 3, 1), c(0, 1))
  draw_axis(2, panel$y)
  graphics::title(ylab = spelled(panel$y$title), line = 4.5)
  graphics::abline(h = panel$zero, col = "grey50")
  for (guide in panel$guides) graphics::abline(v = guide[[1]], col = "grey70", lty = 3)
  if (length(panel$guides) > 0) {
    graphics::axis(3, nth(panel$guides, 1), nth(panel$guides, 2), tick = FALSE, line = -0.8, cex.axis = 0.7)
  }
  thin <- nth(panel$series, "kind") == "thin"
  style <- nth(panel$series, "style") %% length(colours) + 1
  colour <- ifelse(thin, "grey75", colours[style])
  for (i in seq_along(panel$series)) {
    graphics::lines(numbers(panel$series[[i]]$x), numbers(panel$series[[i]]$y), col = colour[i], lty = style[i],
                    lwd = 2 - thin[i])
  }
  for (mark in panel$marks) {
    graphics::points(mark[[1]], mark[[2]], pch = 19)
    graphics::text(mark[[1]], mark[[2]] + 0.04, spelled(mark[[3]]), adj = mark[[1]], cex = 0.8, xpd = NA)
  }
  named <- !duplicated(nth(panel$series, "label"))
  graphics::legend("bottomleft", spelled(nth(panel$series, "label")[named]), col = colour[named], lty = style[named],
                   lwd = 2 - thin[named], bty = "n", cex = 0.8)
  graphics::box()
}

draw_rows <- function(panel) {
  labels <- spelled(strtrim(nth(panel$rows, "label"), 34))
  texts <- vapply(panel$rows, function(row) spelled(paste(unlist(row$texts), collapse = "   ")), "")
  heights <- rev(seq_along(labels))
  margins <- c(5.5, 1 + 0.33 * max(nchar(labels)), 3, 1 + 0.33 * max(nchar(texts)))
  open_panel(panel, margins, c(0.5, length(labels) + 0.5))
  graphics::abline(v = panel$zero, col = "grey50")
  graphics::mtext(labels, side = 2, at = heights, las = 1, line = 0.5, cex = 0.7)
  graphics::mtext(c(spelled(paste(unlist(panel$headings), collapse = "   ")), texts), side = 4,
                  at = c(length(labels) + 1, heights), las = 1, line = 0.5, cex = 0.7)
  for (i in which(lengths(lapply(panel$rows, `[[`, "span")) > 0)) {
    span <- numbers(panel$rows[[i]]$span)
    graphics::segments(max(span[1], 0, na.rm = TRUE), heights[i], min(span[3], 1, na.rm = TRUE))
    graphics::points(span[2], heights[i], pch = if (panel$rows[[i]]$mark == "diamond") 18 else 15)
  }
}

plot.bff_result <- function(x, ...) {
  panels <- ask(c(attr(x, "request"), figure = TRUE))$figure
  if (length(panels) == 0) fail("no-figure", "This result has no figure.")
  before <- graphics::par("mar")
  on.exit(graphics::par(mar = before))
  for (panel in panels) if (panel$kind == "rows") draw_rows(panel) else draw_lines(panel)
  invisible(x)
}
