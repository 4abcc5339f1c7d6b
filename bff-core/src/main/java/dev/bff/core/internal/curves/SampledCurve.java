package dev.bff.core.internal.curves;

import dev.bff.api.Integral;
import dev.bff.core.Point;
import dev.bff.core.internal.numerics.Roots;
import dev.bff.core.internal.priors.HypothesisPair;
import dev.bff.core.internal.text.Digits;
import java.util.Arrays;
import java.util.TreeMap;

/**
 * A Bayes factor function on one side of ω = 0, with the values that a search has seen so far.
 *
 * <p>A search works in t = log |ω|, since a curve changes over factors of ω and not over differences. Each value is computed
 * once. {@code first} and {@code last} are the ends of the {@link SearchRange} in t.
 */
final class SampledCurve {
    /** Searches step through fixed values of t, whose prior weights all studies share. */
    static final double STEP = 0.5;

    final SearchRange searchRange;
    final double first;
    final double last;
    final TreeMap<Double, Double> seen = new TreeMap<>();
    private final Evaluator evaluator;
    private final int sign;

    SampledCurve(Evaluator evaluator, SearchRange searchRange, int sign) {
        this.evaluator = evaluator;
        this.searchRange = searchRange;
        this.sign = sign;
        double floor = searchRange.domain().floor();
        first = floor > 0 ? Math.log(floor) + 1e-12 : Math.log(HypothesisPair.SMALLEST_EFFECT) + STEP;
        last = Math.log(searchRange.domain().limit()) - 0.1;
    }

    double omega(double t) {
        return sign * Math.exp(t);
    }

    /** Returns the point at which the curve starts. */
    Point start() {
        double omega = sign * searchRange.domain().floor() + 0.0;
        return new Point(omega, evaluator.at(new double[] {omega}, Evaluator.Demand.SEARCH)[0].logValue());
    }

    double at(double t) {
        Double known = seen.get(t);
        if (known == null) {
            known = evaluator.at(new double[] {omega(t)}, Evaluator.Demand.SEARCH)[0].logValue();
            seen.put(t, known);
        }
        return known;
    }

    /** Evaluates many places in one call. */
    void visit(double[] places) {
        Integral[] values = evaluator.at(Arrays.stream(places).map(this::omega).toArray(), Evaluator.Demand.SEARCH);
        for (int i = 0; i < places.length; i++) {
            seen.put(places[i], values[i].logValue());
        }
    }

    /** Returns the step at or below a size of ω, within the range. */
    double onStep(double omega) {
        return Math.max(
                first, Math.floor(Math.max(first + STEP, Math.min(last - STEP, Math.log(omega))) / STEP) * STEP + 0.0);
    }

    /** Tells whether two values differ by no more than so many times the noise, which a loose tolerance must not inflate. */
    boolean isLevel(double t, double other, double noises) {
        double size = Math.max(1, Math.abs(at(t)));
        return Math.abs(at(other) - at(t)) <= noises * Math.min(searchRange.noise() * size, 1e-3 + 1e-11 * size);
    }

    /** Returns the curve's change over the last step that was seen. */
    double lastChange() {
        double end = seen.lastKey();
        return at(end) - at(Math.max(first, end - STEP));
    }

    /** Tells whether the curve stays where it is from this place on. */
    boolean isLevelFrom(double t) {
        return t + 5 < last && isLevel(t, t + 2, 100) && isLevel(t, t + 5, 100);
    }

    /** Tells whether a curve that was followed to the end of its range has all but stopped there, as one that nears its level like 1/ω does. */
    boolean hasSettled() {
        double end = seen.lastKey();
        return end > last - 2 * STEP && end - 2 > first && Math.abs(at(end) - at(end - 2)) < 1e-3;
    }

    /** Returns the point from which the curve is near the level at which it ends, with that level. */
    Point plateau(Point start) {
        double level = seen.lastEntry().getValue();
        double range = Math.max(
                Math.abs(start.logBf10() - level),
                seen.values().stream()
                        .mapToDouble(value -> Math.abs(value - level))
                        .max()
                        .orElse(0));
        if (range <= 100 * searchRange.noise()) {
            return start;
        }
        double gap = 0.1 * Math.min(1, range);
        double t = seen.lastKey();
        while (t - STEP > first && Math.abs(at(t - STEP) - level) <= gap) {
            Double lower = seen.lowerKey(t - STEP);
            t = lower != null && Math.abs(at(lower) - level) <= gap ? lower : t - STEP;
        }
        double from = t - STEP > first ? Roots.between(x -> Math.abs(at(x) - level) - gap, t - STEP, t, 1e-4) : t;
        return new Point(Double.parseDouble(Digits.rounded(omega(from), 2)), level);
    }
}
