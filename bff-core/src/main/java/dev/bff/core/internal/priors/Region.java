package dev.bff.core.internal.priors;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Support;
import dev.bff.core.Alternative;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The effects that a hypothesis allows: those from one to another, less any in a hole. */
record Region(double lower, double upper, double holeFrom, double holeTo) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    static Region between(double lower, double upper) {
        return new Region(lower, upper, 0, 0);
    }

    static Region of(Alternative alternative, Support support) {
        boolean negative = support == Support.SIGNED && alternative != Alternative.GREATER;
        return between(negative ? -INFINITY : 0, alternative == Alternative.LESS ? 0 : INFINITY);
    }

    Region inside(double from, double to) {
        return between(Math.max(lower, from), Math.min(upper, to));
    }

    Region outside(double from, double to) {
        if (from <= lower) {
            return between(Math.max(lower, to), upper);
        }
        return to >= upper ? between(lower, Math.min(upper, from)) : new Region(lower, upper, from, to);
    }

    /** Returns the same region in λ. */
    Region in(EffectScale scale) {
        return new Region(
                scale.noncentrality(lower),
                scale.noncentrality(upper),
                scale.noncentrality(holeFrom),
                scale.noncentrality(holeTo));
    }

    boolean hasHole() {
        return holeFrom < holeTo;
    }

    /** Returns the intervals that it is made of. */
    List<Region> pieces() {
        return hasHole() ? List.of(between(lower, holeFrom), between(holeTo, upper)) : List.of(this);
    }

    /** Tells whether it ends only at 0, if at all. */
    boolean isWholeSides() {
        return !hasHole() && lower < upper && (lower == 0 || lower == -INFINITY) && (upper == 0 || upper == INFINITY);
    }

    boolean contains(double x) {
        return x >= lower && x <= upper && !(hasHole() && x >= holeFrom && x <= holeTo);
    }

    /** Returns the part of a distribution in it, divided by exp(logMass), or null if none of its range is in it. */
    @Nullable
    Distribution restrict(Distribution whole, double logMass) {
        if (whole instanceof Distribution.Continuous density) {
            double from = Math.max(lower, density.lower());
            double to = Math.min(upper, density.upper());
            DoubleUnaryOperator standard = density.standardLogDensity();
            double start = (holeFrom - density.location()) / density.scale();
            double end = (holeTo - density.location()) / density.scale();
            Stream<Double> edges = hasHole() ? Stream.of(holeFrom, holeTo) : Stream.empty();
            return from >= to
                    ? null
                    : density.withStandardLogDensity(y -> y > start && y < end
                                    ? Double.NEGATIVE_INFINITY
                                    : standard.applyAsDouble(y) - logMass)
                            .between(from, to)
                            .withBreakpoints(Stream.concat(density.breakpoints().stream(), edges)
                                    .toList());
        }
        var discrete = (Distribution.Discrete) whole;
        var points = new ArrayList<Double>();
        var probabilities = new ArrayList<Double>();
        for (int i = 0; i < discrete.points().size(); i++) {
            if (contains(discrete.points().get(i))) {
                points.add(discrete.points().get(i));
                probabilities.add(discrete.probabilities().get(i) / Math.exp(logMass));
            }
        }
        return points.isEmpty() ? null : Distribution.discrete(points, probabilities);
    }
}
