package dev.bff.report.internal.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;

/** A drawing at one width, ready to paint. It is apart from the drawing, so that describing one loads no graphics. */
interface Layout {
    static Layout of(Drawing drawing, Lettering lettering, double width) {
        return drawing instanceof RowChart rows
                ? new RowPanel(rows, lettering, width)
                : new Panel((Chart) drawing, lettering, width);
    }

    /** Returns the plot area. */
    Rectangle2D area();

    double height();

    void paint(Graphics2D g);
}
