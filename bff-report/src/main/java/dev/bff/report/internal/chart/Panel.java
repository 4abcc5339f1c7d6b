package dev.bff.report.internal.chart;

import dev.bff.report.internal.wording.Words;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A chart laid out at one width: its plot area, bands, axes, notes and legend. */
final class Panel implements Layout {
    private static final double TICK_SIZE = 12;
    private static final double TITLE_SIZE = 13;
    private static final double NOTE_SIZE = 11;

    private final Chart chart;
    private final Lettering lettering;
    private final Scale x;
    private final Scale y;
    private final double width;
    private final boolean narrow;
    private final Rectangle2D area;
    private final List<Scale.Tick> yTicks;
    private final List<String> captions;
    private final double tickDepth;
    private final Legend legend;

    Panel(Chart chart, Lettering lettering, double width) {
        this.chart = chart;
        this.lettering = lettering;
        this.width = width;
        narrow = width < 500;
        x = chart.xScale();
        y = chart.yScale();
        double height = isBanded() ? (narrow ? 300 : 350) : narrow ? 210 : 300;
        yTicks = y.ticks(14.5 / height);
        double labels = yTicks.stream()
                .mapToDouble(tick -> lettering.width(tick.label(), TICK_SIZE))
                .max()
                .orElse(0);
        double left = Math.ceil(1.15 * labels) + (y.isCompressed() ? 48 : 34);
        double right = isBanded() ? (narrow ? 92 : 116) : 18;
        double top = 10 + (chart.title.isEmpty() ? 0 : 22) + (chart.guides.isEmpty() ? 0 : 16);
        area = new Rectangle2D.Double(left, top, width - left - right, height);
        captions = chart.captions.stream()
                .flatMap(caption -> lettering.wrap(caption, TICK_SIZE, width - left - 8).stream())
                .toList();
        tickDepth = chart.x.kind() == Axis.Kind.LOG_RATIO ? 32 : 18;
        legend = new Legend(chart, lettering, width - left - 8);
    }

    @Override
    public Rectangle2D area() {
        return area;
    }

    @Override
    public double height() {
        return area.getMaxY() + tickDepth + 32 + legend.height() + 17 * captions.size();
    }

    private boolean isBanded() {
        return chart.y.isBayesFactor();
    }

    private double atX(double value) {
        return area.getX() + area.getWidth() * x.position(value);
    }

    private double atY(double value) {
        return area.getMaxY() - area.getHeight() * Math.max(0, Math.min(1, y.position(value)));
    }

    @Override
    public void paint(Graphics2D g) {
        g.setStroke(Ink.HAIRLINE);
        if (isBanded()) {
            paintBands(g);
        } else {
            g.setColor(Ink.GRID);
            yTicks.forEach(tick -> across(g, tick.value()));
        }
        paintGuides(g);
        DataLayer.paint(g, chart, area, x, y);
        g.setColor(Ink.TEXT);
        g.setStroke(Ink.HAIRLINE);
        g.draw(area);
        paintVerticalAxis(g);
        paintHorizontalAxis(g);
        if (!chart.title.isEmpty()) {
            lettering.draw(g, lettering.fit(chart.title, 14, width - area.getX() - 4), 14, area.getX(), 20, 0);
        }
        paintMarks(g);
        legend.paint(g, area.getX(), area.getMaxY() + tickDepth + 28);
        g.setColor(Ink.TEXT);
        for (int i = 0; i < captions.size(); i++) {
            lettering.draw(
                    g,
                    captions.get(i),
                    TICK_SIZE,
                    area.getX(),
                    area.getMaxY() + tickDepth + 41 + legend.height() + 17 * i,
                    0);
        }
    }

    private void across(Graphics2D g, double value) {
        g.draw(new Line2D.Double(area.getX(), atY(value), area.getMaxX(), atY(value)));
    }

    private void paintBands(Graphics2D g) {
        List<Double> levels = chart.bands.thresholds();
        // Shaded data would be muddied by full tints.
        double depth = chart.series.stream().anyMatch(series -> series.kind() == Series.Kind.AREA) ? 0.3 : 1;
        g.setColor(Ink.FAINT);
        lettering.draw(g, chart.bands.strength(0), NOTE_SIZE, area.getMaxX() + 6, atY(0) + 4, 0);
        for (int side : List.of(1, -1)) {
            double taken = atY(0);
            for (int i = 0; i < levels.size(); i++) {
                double inner = atY(side * levels.get(i));
                double outer = atY(side * (i + 1 < levels.size() ? levels.get(i + 1) : Double.POSITIVE_INFINITY));
                g.setColor(Ink.band(side, depth * (i + 1) / levels.size()));
                g.fill(new Rectangle2D.Double(
                        area.getX(), Math.min(inner, outer), area.getWidth(), Math.abs(outer - inner)));
                double middle = (inner + outer) / 2;
                if (Math.abs(outer - inner) >= 4 && Math.abs(middle - taken) >= NOTE_SIZE) {
                    String label =
                            chart.bands.strength(levels.get(i)) + (narrow ? " " : " for ") + (side > 0 ? "H₁" : "H₀");
                    g.setColor(Ink.FAINT);
                    lettering.draw(g, label, NOTE_SIZE, area.getMaxX() + 6, middle + 4, 0);
                    taken = middle;
                }
            }
        }
        g.setColor(Ink.FAINT);
        across(g, 0);
    }

    private void paintGuides(Graphics2D g) {
        g.setColor(Ink.FAINT);
        g.setStroke(Ink.DOTTED);
        List<Chart.Note> guides = chart.shown(chart.guides);
        double needed = guides.stream()
                .mapToDouble(guide -> 1.1 * lettering.width(guide.label(), NOTE_SIZE) + 3)
                .sum();
        double free = 0;
        for (Chart.Note guide : guides) {
            double at = atX(guide.x());
            g.draw(new Line2D.Double(at, area.getY(), at, area.getMaxY()));
            double half = lettering.width(guide.label(), NOTE_SIZE) / 2;
            // A label that would collide moves aside, and its line follows it.
            double first = atX(guides.get(0).x());
            double last = atX(guides.get(guides.size() - 1).x());
            double crowded = guides.size() > 1 && needed > last - first + 2 * half ? (first + last - needed) / 2 : at;
            double start = Math.min(Math.max(Math.min(at - half, crowded), free), width - 2 * half - 2);
            g.draw(new Line2D.Double(at, area.getY(), start + half, area.getY() - 7));
            lettering.draw(g, guide.label(), NOTE_SIZE, start, area.getY() - 9, 0);
            free = start + 2.2 * half + 3;
        }
    }

    private void paintVerticalAxis(Graphics2D g) {
        for (Scale.Tick tick : yTicks) {
            double at = atY(tick.value());
            g.draw(new Line2D.Double(area.getX() - 4, at, area.getX(), at));
            lettering.draw(g, tick.label(), TICK_SIZE, area.getX() - 7, at + 4, 1);
        }
        lettering.drawTurned(
                g,
                lettering.fit(chart.y.title(), TITLE_SIZE, area.getHeight() + 20),
                TITLE_SIZE,
                15,
                area.getCenterY(),
                0.5,
                90);
        if (y.isCompressed()) {
            lettering.drawTurned(g, Scale.COMPRESSED, NOTE_SIZE, 31, area.getCenterY(), 0.5, 90);
        }
    }

    private void paintHorizontalAxis(Graphics2D g) {
        double bottom = area.getMaxY();

        double widest = x.ticks(0).stream()
                .mapToDouble(tick -> lettering.width(tick.label(), TICK_SIZE))
                .max()
                .orElse(0);
        for (Scale.Tick tick : x.ticks((widest + (chart.x.kind() == Axis.Kind.LOG_RATIO ? 24 : 8)) / area.getWidth())) {
            double at = atX(tick.value());
            g.draw(new Line2D.Double(at, bottom, at, bottom + 4));
            lettering.draw(g, tick.label(), TICK_SIZE, at, bottom + 18, 0.5);
            if (chart.x.kind() == Axis.Kind.LOG_RATIO) {
                lettering.draw(g, "×" + Words.ratio(tick.value()), NOTE_SIZE, at, bottom + 32, 0.5);
            }
        }
        lettering.draw(
                g,
                lettering.fit(chart.x.title(), TITLE_SIZE, width - 40),
                TITLE_SIZE,
                area.getCenterX(),
                bottom + tickDepth + 19,
                0.5);
    }

    /** Every mark gets its dot, and its label unless a higher one's is in the way. */
    private void paintMarks(Graphics2D g) {
        var taken = new ArrayList<Rectangle2D>();
        for (Chart.Note mark : chart.shown(chart.marks).stream()
                .sorted(Comparator.comparingDouble(note -> -note.y()))
                .toList()) {
            var dot = new Ellipse2D.Double(atX(mark.x()) - 4, atY(mark.y()) - 4, 8, 8);
            g.setColor(Color.WHITE);
            g.fill(dot);
            g.setColor(Ink.TEXT);
            g.setStroke(new BasicStroke(1.5f));
            g.draw(dot);
            double room = lettering.width(mark.label(), NOTE_SIZE);
            Rectangle2D box = clearest(dot.getCenterX(), dot.getCenterY(), room + 6);
            if (room > 0 && taken.stream().noneMatch(box::intersects)) {
                g.setColor(new Color(255, 255, 255, 205));
                g.fill(box);
                g.setColor(Ink.TEXT);
                lettering.draw(g, mark.label(), NOTE_SIZE, box.getX() + 3, box.getY() + 11, 0);
                taken.add(box);
            }
        }
    }

    /** Returns the place for a dot's label that the fewest main lines cross, and of those the nearest. */
    private Rectangle2D clearest(double dotX, double dotY, double room) {
        var boxes = new ArrayList<Rectangle2D>();
        for (double top : List.of(dotY - 22, dotY - 38, dotY + 8, area.getY() + 3, dotY - 54, dotY + 24)) {
            for (double left : List.of(dotX - room / 2, dotX - room - 4, dotX + 4)) {
                if (top >= area.getY() + 1 && top + 15 <= area.getMaxY()) {
                    boxes.add(new Rectangle2D.Double(
                            Math.max(area.getX() + 2, Math.min(left, area.getMaxX() - room - 2)), top, room, 15));
                }
            }
        }
        return Collections.min(
                boxes,
                Comparator.comparingLong(box -> chart.series.stream()
                        .filter(series -> series.kind() != Series.Kind.THIN && crosses(series, box))
                        .count()));
    }

    private boolean crosses(Series series, Rectangle2D box) {
        List<Series.Spot> spots = series.spots();
        return IntStream.range(1, spots.size())
                .anyMatch(i -> box.intersectsLine(
                        atX(spots.get(i - 1).x()),
                        atY(spots.get(i - 1).y()),
                        atX(spots.get(i).x()),
                        atY(spots.get(i).y())));
    }
}
