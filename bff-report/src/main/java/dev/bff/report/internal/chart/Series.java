package dev.bff.report.internal.chart;

import dev.bff.core.internal.text.Fields;
import dev.bff.core.internal.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Data drawn in one way.
 *
 * @param label its entry in the legend; empty for none. Series with equal labels share an entry
 * @param style its place in the cycle of colours and dashes
 */
public record Series(String label, Kind kind, int style, List<Spot> spots) {
    /** How a series is drawn. */
    public enum Kind {
        LINE,
        BOLD,
        THIN,
        /** A filled polygon. */
        AREA,
        /** Dots, each on a stem from 0. */
        STEMS,
        DOTS,
        /** An opaque polygon in the tint of a band of evidence. Its style is the band's depth in percent, and is negative for H0. */
        REGION,
        /** Circles of their own sizes. */
        BUBBLES
    }

    /** A place in data coordinates. A bubble there has this share of the largest one's width. */
    public record Spot(double x, double y, double size) {
        public Spot(double x, double y) {
            this(x, y, 1);
        }
    }

    /** Returns the series with a spot for each item. */
    public static <T> Series of(
            String label, Kind kind, int style, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        List<Spot> spots = items.stream()
                .map(item -> new Spot(x.applyAsDouble(item), y.applyAsDouble(item)))
                .filter(spot -> Double.isFinite(spot.x) && Double.isFinite(spot.y))
                .sorted(Comparator.comparingDouble(Spot::x))
                .toList();
        return new Series(label, kind, style, spots);
    }

    public Series movedBy(double offset) {
        return new Series(
                label,
                kind,
                style,
                spots.stream().map(spot -> new Spot(spot.x + offset, spot.y)).toList());
    }

    /** Returns the area between two series. */
    public static Series between(String label, Series lower, Series upper) {
        var outline = new ArrayList<>(upper.spots);
        Collections.reverse(outline);
        outline.addAll(0, lower.spots);
        return new Series(label, Kind.AREA, lower.style, outline);
    }

    Fields data(Scale across, Scale up) {
        List<Spot> sized = kind == Kind.BUBBLES ? spots : List.of();
        return Fields.of("label", label)
                .with("kind", Names.word(kind))
                .with("style", style)
                .withEach("sizes", sized, spot -> Math.rint(100 * spot.size) / 100)
                .withEach("x", spots, spot -> across.place(spot.x))
                .withEach("y", spots, spot -> up.place(spot.y));
    }
}
