package dev.bff.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Paints a chart's series into its plot area, with XChart. */
final class DataLayer {
    /** More spots than this in one line cannot be told apart. */
    private static final int MOST_SPOTS = 1500;

    private final XYChart plot;
    private final Scale x;
    private final Scale y;

    private DataLayer(Rectangle2D area, Scale x, Scale y) {
        this.x = x;
        this.y = y;
        plot = new XYChart((int) area.getWidth(), (int) area.getHeight());
        Color clear = new Color(255, 255, 255, 0);
        XYStyler styler = plot.getStyler();
        styler.setChartBackgroundColor(clear).setPlotBackgroundColor(clear).setPlotBorderVisible(false);
        styler.setChartPadding(0).setPlotContentSize(1).setLegendVisible(false).setChartTitleVisible(false);
        styler.setPlotMargin(0)
                .setAxisTicksVisible(false)
                .setAxisTitlesVisible(false)
                .setPlotGridLinesVisible(false);
        styler.setPlotTicksMarksVisible(false)
                .setXAxisMin(0.0)
                .setXAxisMax(1.0)
                .setYAxisMin(0.0)
                .setYAxisMax(1.0);
        // XChart searches for ticks even when they are hidden, unless all their labels are alike.
        plot.setCustomXAxisTickLabelsFormatter(value -> "");
        plot.setCustomYAxisTickLabelsFormatter(value -> "");
    }

    static void paint(Graphics2D g, Chart chart, Rectangle2D area, Scale x, Scale y) {
        var layer = new DataLayer(area, x, y);
        long thin = chart.series.stream()
                .filter(series -> series.kind() == Series.Kind.THIN)
                .count();
        layer.plot.getStyler().setMarkerSize(7);
        chart.series.stream()
                .filter(series -> !series.spots().isEmpty())
                .forEach(series -> layer.add(series, Ink.colour(series, thin)));
        var inside = (Graphics2D) g.create();
        inside.translate(area.getX(), area.getY());
        layer.plot.paint(inside, (int) area.getWidth(), (int) area.getHeight());
        inside.dispose();
    }

    private void add(Series series, Color colour) {
        List<Series.Spot> all = series.spots();
        int stride = series.kind() == Series.Kind.REGION ? 1 : 1 + all.size() / MOST_SPOTS;
        List<Series.Spot> spots = IntStream.range(0, all.size())
                .filter(i -> i % stride == 0 || i == all.size() - 1)
                .mapToObj(all::get)
                .toList();
        switch (spots.size() == 1 && series.kind() != Series.Kind.STEMS ? Series.Kind.DOTS : series.kind()) {
            case AREA, REGION ->
                add(spots, colour, SeriesMarkers.NONE)
                        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea)
                        .setFillColor(colour);
            case DOTS -> add(spots, colour, SeriesMarkers.CIRCLE);
            case BUBBLES -> add(spots, colour, new SizedCircles(spots.iterator()));
            case STEMS -> {
                List<Series.Spot> stems = spots.stream()
                        .flatMap(spot ->
                                Stream.of(new Series.Spot(spot.x(), 0), spot, new Series.Spot(spot.x(), Double.NaN)))
                        .toList();
                add(stems, colour, SeriesMarkers.NONE)
                        .setLineStyle(Ink.stroke(series))
                        .setLineColor(colour);
                add(spots, colour, SeriesMarkers.CIRCLE);
            }
            default -> add(spots, colour, new WholeLine(Ink.stroke(series), spots.size()));
        }
    }

    private XYSeries add(List<Series.Spot> spots, Color colour, Marker marker) {
        XYSeries added = plot.addSeries(
                Integer.toString(plot.getSeriesMap().size()),
                spots.stream().mapToDouble(spot -> x.position(spot.x())).toArray(),
                spots.stream().mapToDouble(spot -> y.position(spot.y())).toArray());
        added.setMarker(marker).setMarkerColor(colour).setLineStyle(SeriesLines.NONE);
        return added;
    }

    /** XChart strokes each segment apart, which restarts dashes and bloats vector files. This draws one path. */
    private static final class WholeLine extends Marker {
        private final Path2D path = new Path2D.Double();
        private final BasicStroke line;
        private int remaining;

        WholeLine(BasicStroke line, int spots) {
            this.line = line;
            remaining = spots;
        }

        @Override
        public void paint(Graphics2D g, double atX, double atY, int size) {
            if (path.getCurrentPoint() == null) {
                path.moveTo(atX, atY);
            } else {
                path.lineTo(atX, atY);
            }
            if (--remaining == 0) {
                g.setStroke(line);
                g.draw(path);
            }
        }
    }

    /** XChart gives all markers one size. This draws each spot at its own. */
    private static final class SizedCircles extends Marker {
        private final Iterator<Series.Spot> spots;

        SizedCircles(Iterator<Series.Spot> spots) {
            this.spots = spots;
        }

        @Override
        public void paint(Graphics2D g, double atX, double atY, int size) {
            double width = Math.max(4, 30 * spots.next().size());
            var circle = new Ellipse2D.Double(atX - width / 2, atY - width / 2, width, width);
            g.setColor(new Color(0, 0, 0, 45));
            g.fill(circle);
            g.setColor(Ink.TEXT);
            g.setStroke(Ink.HAIRLINE);
            g.draw(circle);
        }
    }
}
