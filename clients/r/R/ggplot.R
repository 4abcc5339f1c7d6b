# Draws one panel of a figure with ggplot2, in the values of its axes.

#' @param ... the column of each aesthetic, by name
#' @return a mapping
#' @noRd
by_column <- function(...) do.call(ggplot2::aes, lapply(list(...), as.name))

gg_scale <- function(scale, axis, ...) {
  scale(axis$title, breaks = axis$breaks, labels = axis$labels,
        trans = if (axis$log) "log10" else if (diff(axis$limits) < 0) "reverse" else "identity", ...)
}

gg_series <- function(series, zero) {
  data <- data.frame(x = series$x, y = series$y, curve = rep(series$label, length(series$x)))
  own <- nzchar(series$label)
  mapping <- if (own) by_column(x = "x", y = "y", colour = "curve") else by_column(x = "x", y = "y")
  layer <- function(geom, ...) {
    do.call(geom, c(list(mapping, data, na.rm = TRUE, ...), if (!own) list(colour = series$colour)))
  }
  if (series$kind %in% c("area", "region")) {
    return(ggplot2::geom_polygon(by_column(x = "x", y = "y", fill = "curve"), data,
                                 show.legend = if (own) NA else FALSE,
                                 alpha = if (series$kind == "area") 0.2 else 1))
  }
  switch(series$kind,
         dots = layer(ggplot2::geom_point),
         stems = layer(ggplot2::geom_linerange, ymin = zero, ymax = series$y),
         bubbles = layer(ggplot2::geom_point, size = 1 + 8 * series$sizes, shape = 1),
         layer(ggplot2::geom_path, linetype = series$style, linewidth = if (series$kind == "thin") 0.3 else 0.8))
}

gg_lines <- function(panel) {
  bands <- panel$bands
  palette <- stats::setNames(nth(panel$series, "colour"), nth(panel$series, "label"))
  labels <- setdiff(names(palette), "")
  palette <- palette[!duplicated(names(palette))]
  list(
    ggplot2::geom_rect(by_column(ymin = "from", ymax = "to", xmin = "left", xmax = "right"), fill = bands$colour,
                       cbind(bands, left = rep(panel$x$limits[1], nrow(bands)),
                             right = rep(panel$x$limits[2], nrow(bands)))),
    ggplot2::geom_hline(yintercept = panel$zero, colour = "grey50"),
    lapply(panel$series, gg_series, panel$zero),
    ggplot2::geom_point(by_column(x = "x", y = "y"), panel$marks),
    ggplot2::geom_text(by_column(x = "x", y = "y", label = "label"), panel$marks, size = 3, vjust = -1,
                       hjust = "inward"),
    ggplot2::scale_colour_manual(NULL, values = palette, breaks = labels),
    ggplot2::scale_fill_manual(NULL, values = palette, breaks = labels),
    gg_scale(ggplot2::scale_y_continuous, panel$y, sec.axis = if (!any(nzchar(bands$label))) ggplot2::waiver() else
      ggplot2::dup_axis(name = NULL, breaks = bands$middle, labels = bands$label)),
    ggplot2::coord_cartesian(panel$x$limits, panel$y$limits, expand = FALSE)
  )
}

gg_rows <- function(panel) {
  rows <- panel$rows
  diamonds <- data.frame(diamonds_of(rows))
  diamonds$row <- cumsum(is.na(diamonds$y))
  points <- rows[rows$mark %in% c("square", "dot"), ]
  list(
    ggplot2::geom_vline(xintercept = panel$zero, colour = "grey50"),
    ggplot2::geom_segment(by_column(x = "lower", xend = "upper", y = "height", yend = "height"), rows, na.rm = TRUE),
    ggplot2::geom_point(by_column(x = "value", y = "height"), points, size = 4 * points$size, na.rm = TRUE,
                        shape = ifelse(points$mark == "square", 15, 19)),
    ggplot2::geom_polygon(by_column(x = "x", y = "y", group = "row"), stats::na.omit(diamonds), fill = colours[1]),
    ggplot2::scale_y_continuous(NULL, rows$height, labels = rows$label,
                                sec.axis = ggplot2::dup_axis(breaks = c(nrow(rows) + 1, rows$height),
                                                             labels = c(panel$heading, rows$text))),
    ggplot2::coord_cartesian(panel$x$limits, c(0.5, nrow(rows) + 1.2), expand = FALSE),
    ggplot2::theme(axis.text.y.right = ggplot2::element_text(family = "mono"), axis.ticks.y = ggplot2::element_blank())
  )
}

autoplot.bff_result <- function(object, panel = 1, xlim = NULL, ...) { # nolint: object_name_linter.
  panel <- panels_of(object, panel[1], xlim)[[1]]
  ggplot2::ggplot() +
    ggplot2::theme_classic() +
    (if (panel$kind == "rows") gg_rows(panel) else gg_lines(panel)) +
    gg_scale(ggplot2::scale_x_continuous, panel$x) +
    ggplot2::labs(title = if (nzchar(panel$title)) panel$title,
                  caption = paste(strwrap(panel$captions, 100), collapse = "\n")) +
    ggplot2::theme(legend.position = "bottom", legend.direction = "vertical", plot.caption.position = "plot")
}
