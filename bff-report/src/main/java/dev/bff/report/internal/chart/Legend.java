package dev.bff.report.internal.chart;

import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** A chart's legend, flowed into rows. */
final class Legend {
    private static final double SIZE = 12;
    private static final double SAMPLE = 30;
    private static final double ROW = 18;
    private static final int MOST_ENTRIES = 24;

    private record Entry(Series series, String label, double x, int row) {}

    private final Lettering lettering;
    private final List<Entry> entries = new ArrayList<>();

    Legend(Chart chart, Lettering lettering, double width) {
        this.lettering = lettering;
        var labelled = new LinkedHashMap<String, Series>();
        chart.series.stream()
                .filter(series -> !series.label().isEmpty())
                .forEach(series -> labelled.putIfAbsent(series.label(), series));
        double x = 0;
        int row = 0;
        for (Series series : labelled.values()) {
            boolean overflows = entries.size() == MOST_ENTRIES;
            String label = lettering.fit(
                    overflows ? "and " + (labelled.size() - MOST_ENTRIES) + " more" : series.label(),
                    SIZE,
                    (width - SAMPLE - 6) / 1.18);
            double needed = SAMPLE + 6 + 1.18 * lettering.width(label, SIZE);
            if (x > 0 && x + needed > width) {
                x = 0;
                row++;
            }
            entries.add(new Entry(series, label, x, row));
            x += needed + 14;
            if (overflows) {
                break;
            }
        }
    }

    double height() {
        return entries.isEmpty() ? 0 : ROW * (entries.get(entries.size() - 1).row + 1);
    }

    void paint(Graphics2D g, double left, double top) {
        for (Entry entry : entries) {
            double x = left + entry.x;
            double y = top + ROW * (entry.row + 0.5);
            g.setColor(Ink.colour(entry.series, 1));
            g.setStroke(Ink.stroke(entry.series));
            switch (entry.series.kind()) {
                case AREA, REGION -> g.fill(new Rectangle2D.Double(x, y - 5, SAMPLE, 10));
                case BUBBLES -> g.draw(new Ellipse2D.Double(x + SAMPLE - 13, y - 5, 10, 10));
                case DOTS, STEMS -> g.fill(new Ellipse2D.Double(x + SAMPLE - 10, y - 3.5, 7, 7));
                default -> g.draw(new Line2D.Double(x, y, x + SAMPLE, y));
            }
            g.setColor(Ink.TEXT);
            lettering.draw(g, entry.label, SIZE, x + SAMPLE + 6, y + 4, 0);
        }
    }
}
