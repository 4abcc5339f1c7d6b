package dev.bff.core.plan;

import dev.bff.core.internal.numerics.Maximum;
import dev.bff.core.internal.numerics.Roots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Finds where log BF10 passes a design's two levels, as a function of a statistic. It brackets each crossing between nodes, after making a node
 * of every turn that could hide one, and then takes the root by Brent's method or, for a count, by bisection.
 */
final class StopSearch {
    /** A turn between nodes is taken to lie within so many times their largest difference of the nearest. A parabola needs a quarter. */
    private static final double HIDDEN = 1.5;

    private final DoubleUnaryOperator logBf10;
    private final boolean counted;
    private final TreeMap<Double, Double> nodes = new TreeMap<>();

    private StopSearch(DoubleUnaryOperator logBf10, boolean counted) {
        this.logBf10 = logBf10;
        this.counted = counted;
    }

    /** Returns the stops, given rising places that span the statistic's values. The lower level is negative infinity if there is none. */
    static Stops of(DoubleUnaryOperator logBf10, double[] places, boolean counted, double upper, double lower) {
        var search = new StopSearch(logBf10, counted);
        Arrays.stream(places).forEach(search::at);
        for (int i = 1; i + 1 < places.length; i++) {
            double value = search.at(places[i]);
            double way = Math.signum(value - search.at(places[i - 1]));
            boolean turns = way * (value - search.at(places[i + 1])) >= 0;
            double reach = HIDDEN
                    * Math.max(Math.abs(value - search.at(places[i - 1])), Math.abs(value - search.at(places[i + 1])));
            if (turns
                    && DoubleStream.of(upper, lower)
                            .anyMatch(level -> way * (level - value) > 0 && way * (level - value) < reach)) {
                search.turn(places[i - 1], places[i], places[i + 1], way);
            }
        }
        return new Stops(search.beyond(upper, 1), search.beyond(lower, -1));
    }

    private double at(double place) {
        return nodes.computeIfAbsent(place, logBf10::applyAsDouble);
    }

    private void turn(double from, double near, double to, double way) {
        if (counted) {
            Sizing.firstWhere((long) from - 1, (long) to, count -> way * at(count + 1.0) <= way * at((double) count));
        } else {
            Maximum.between(x -> way * at(x), from, near, to, 1e-5);
        }
    }

    private List<Stops.Range> beyond(double level, int side) {
        var ranges = new ArrayList<Stops.Range>();
        DoublePredicate stops = place -> side * (at(place) - level) >= 0;
        List<Double> places = List.copyOf(nodes.keySet());
        double start = Double.NEGATIVE_INFINITY;
        for (int i = 1; i < places.size(); i++) {
            double from = places.get(i - 1);
            double to = places.get(i);
            boolean enters = stops.test(to);
            if (enters != stops.test(from)) {
                double edge = counted
                        ? (double) Sizing.firstWhere(
                                        (long) from, (long) to, count -> stops.test((double) count) == enters)
                                - (enters ? 0 : 1)
                        : Roots.between(x -> at(x) - level, from, to, 1e-9);
                if (enters) {
                    start = edge;
                } else {
                    ranges.add(new Stops.Range(start, edge));
                }
            }
        }
        if (stops.test(nodes.lastKey())) {
            ranges.add(new Stops.Range(start, Double.POSITIVE_INFINITY));
        }
        return ranges;
    }
}
