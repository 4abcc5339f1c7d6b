package dev.bff.core.internal.numerics;

import com.google.common.primitives.Doubles;
import dev.bff.api.Peak;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Computes log ∫ exp f(v) dv over the real line by the trapezoid rule, for an f that is smooth and falls fast on both sides. It is made to be
 * nested, and to be called many times on like integrands.
 *
 * <p>It climbs to the peak from where the last one was, and halves the step until the peak is resolved. It then sums outwards until the terms
 * are negligible, and halves again until {@link TrapezoidParts} puts the error within the tolerance. The nodes are dyadic, so a halving
 * reuses every value. Each value is told how much absolute error the whole can bear, so that inner integrals are rough where they do not
 * matter. An instance is for one thread.
 */
public final class LineRule {
    /** The log of an integrand. */
    public interface Integrand {
        /** Returns f(v), of whose exponential an absolute error with this log is allowed. */
        double at(double v, double logAllowed);
    }

    /** A second difference of f at which a peak's height is known to about a third. */
    private static final double RESOLVED = 2.5;
    /** A line's mass lies within about so many units of v, in log. */
    private static final double LOG_RANGE = Math.log(8);
    /** Further peaks are looked for at whole v up to this size. There a substitution has taken the variable millions of scales out. */
    private static final int SCAN = 16;

    /** How far the rule looks for peaks other than the one that it climbs to. */
    public enum Scan {
        /** Not at all. */
        NONE(0),
        /** Outwards from 0, until f has fallen by so much that a light tail must have set in. */
        UNTIL_COLLAPSE(150),
        /** Over the whole range, however deep a valley is. */
        WHOLE(Double.POSITIVE_INFINITY);

        private final double depth;

        Scan(double depth) {
            this.depth = depth;
        }
    }

    /** These only end a sum that does not converge. */
    private static final int MOST_NODES = 200_000;

    private static final double FINEST = 0x1p-44;
    private static final double FARTHEST = 700;

    private final double tolerance;
    private final double logTolerance;
    private final ValuesByPlace known = new ValuesByPlace();
    private final double[] parts = new double[TrapezoidParts.COUNT];
    private Integrand integrand = (v, logAllowed) -> 0;
    private double logAllowed;
    private double top;
    private double place;
    private double step = 1;
    /** The second difference at the peak. */
    private double bend;

    private double[] summed = new double[64];
    private int count;
    private double summedStep;

    /** Takes the relative error that is allowed. */
    public LineRule(double tolerance) {
        this.tolerance = tolerance;
        logTolerance = Math.log(0.3 * tolerance);
    }

    /** Says where the next integrand's peak is likely to be, and about how wide. */
    public LineRule startingAt(Peak guess) {
        step = Math.min(1, Math.scalb(1.0, Math.getExponent(Math.max(FINEST, guess.width()))));
        place = Math.rint(guess.location() / step) * step;
        return this;
    }

    /** Returns the log integral of a function with one peak, or NaN if the sum does not converge. */
    public double of(DoubleUnaryOperator f) {
        return of((v, allowed) -> f.applyAsDouble(v), Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Scan.NONE);
    }

    /**
     * Returns the log integral, or NaN if the sum does not converge.
     *
     * @param allowed the log of an absolute error that is allowed in any case
     * @param reference a log beside which the result will stand. One that is x below it may have x times the relative error
     */
    public double of(Integrand f, double allowed, double reference, Scan scan) {
        integrand = f;
        logAllowed = allowed;
        top = Double.NEGATIVE_INFINITY;
        known.clear();
        count = 0;
        step = Math.min(1, 2 * step);
        place = Math.rint(place / step) * step;
        locate(reference);
        double[] peaks =
                scan != Scan.NONE || top == Double.NEGATIVE_INFINITY ? scanned(reference, scan) : new double[] {place};
        if (top == Double.NEGATIVE_INFINITY) {
            return top;
        }
        double rough = top + Math.log(step);
        // The true peak may lie between nodes, up to an eighth of the second difference above the highest.
        double relative = Math.max(slack(reference), Math.exp(Math.min(0, allowed - rough - bend / 8)));
        if (relative >= 1) {
            summedStep = step;
            note(place);
            return rough;
        }
        double floor = top + Math.log(0.1 * relative);
        for (summedStep = coarsestStep(); summedStep >= FINEST && count < MOST_NODES; summedStep /= 2) {
            double height = top;
            double total = sum(peaks, floor, height);
            // A halving squares the error only as measured against the feature that causes it, which may be as small as
            // one term.
            double coarseError = Math.sqrt(relative * 0.5 * Math.exp(top - height) / total);
            if (count < MOST_NODES && TrapezoidParts.haveConverged(parts, coarseError)) {
                return height + Math.log(total * summedStep);
            }
        }
        return Double.NaN;
    }

    /** A peak at the edge of a cliff needs a step that its long flank does not. A loose tolerance may be met before the cliff is resolved. */
    private double coarsestStep() {
        double coarse = step;
        while (step < 1.0 / 32
                && coarse < 0.25
                && Math.max(at(place - 16 * coarse), at(place + 16 * coarse)) > at(place) - 4) {
            coarse *= 2;
        }
        return coarse;
    }

    /** Returns the error allowed in the log of the result: the tolerance, as the reference widens it, and rounding. */
    private double slack(double reference) {
        return tolerance * Math.max(1, reference - top) + 1e-14 * Math.abs(top);
    }

    private double at(double v) {
        double value = known.get(v);
        if (Double.isNaN(value)) {
            value = Math.abs(v) > FARTHEST
                    ? Double.NEGATIVE_INFINITY
                    : integrand.at(v, Math.max(logAllowed - LOG_RANGE, top + logTolerance));
            known.put(v, value);
            top = Math.max(top, value);
        }
        return value;
    }

    /** Climbs to a peak, in strides that grow while it is far, and then halves the step until the peak is resolved or cannot matter. */
    private void locate(double reference) {
        double middle = at(place);
        for (int moves = 0; ; ) {
            double left = at(place - step);
            double right = at(place + step);
            if (Math.max(left, right) > middle) {
                place += left > right ? -step : step;
                middle = Math.max(left, right);
                if (++moves >= 2 && step < 4 && place % (2 * step) == 0) {
                    step *= 2;
                }
                continue;
            }
            bend = 2 * middle - left - right;
            // A peak need not be resolved better than its values are known, and hardly at all if it lies far below the
            // allowed error.
            double bearable = Math.max(
                    RESOLVED + 4 * slack(reference), 0.1 * (Math.max(logAllowed, top + logTolerance) - middle));
            if ((bend <= bearable && step <= 1) || step <= FINEST || middle == Double.NEGATIVE_INFINITY) {
                return;
            }
            step /= 2;
            moves = 0;
        }
    }

    /** Returns the peaks that matter, from left to right. It leaves the place at the highest, and the step at one that resolves all. */
    private double[] scanned(double reference, Scan scan) {
        var found = new TreeMap<Double, Double>();
        if (top > Double.NEGATIVE_INFINITY) {
            found.put(place, step);
        }
        double first = end(-1, scan);
        double last = end(1, scan);
        for (double v = first; v <= last; v++) {
            boolean highest = (v == first || at(v) > at(v - 1)) && (v == last || at(v) >= at(v + 1));
            if (highest && found.subMap(v - 1, false, v + 1, false).isEmpty() && at(v) > Double.NEGATIVE_INFINITY) {
                place = v;
                step = 1;
                locate(reference);
                found.put(place, step);
            }
        }
        if (found.isEmpty()) {
            return new double[0];
        }
        place = Collections.max(found.keySet(), Comparator.comparingDouble(this::at));
        found.keySet().removeIf(v -> v != place && at(v) < top + logTolerance - 3);
        step = Collections.min(found.values());
        bend = 2 * at(place) - at(place - step) - at(place + step);
        return Doubles.toArray(found.keySet());
    }

    private double end(int side, Scan scan) {
        double v = side;
        while (side * v < SCAN
                && (top == Double.NEGATIVE_INFINITY || at(v) >= top - scan.depth || at(v) > at(v - side))
                && (at(v) > Double.NEGATIVE_INFINITY || at(v - side) == Double.NEGATIVE_INFINITY)) {
            v += side;
        }
        return v;
    }

    private double sum(double[] peaks, double floor, double height) {
        Arrays.fill(parts, 0);
        count = 0;
        double total = 0;
        long covered = Long.MIN_VALUE;
        for (double peak : peaks) {
            long centre = Math.round(peak / summedStep);
            long earlier = covered;
            for (int side = -1; side <= 1; side += 2) {
                double value = Double.POSITIVE_INFINITY;
                for (long j = side < 0 ? centre - 1 : Math.max(centre, earlier + 1);
                        j > earlier && value > floor && count < MOST_NODES;
                        j += side) {
                    value = at(j * summedStep);
                    double term = Math.exp(value - height);
                    parts[(int) (j & (TrapezoidParts.COUNT - 1))] += term;
                    total += term;
                    covered = Math.max(covered, j);
                    note(j * summedStep);
                }
            }
        }
        return total;
    }

    private void note(double v) {
        if (count == summed.length) {
            summed = Arrays.copyOf(summed, 2 * count);
        }
        summed[count++] = v;
    }

    /** Returns the nodes of the last sum. */
    public double[] nodes() {
        return Arrays.copyOf(summed, count);
    }

    /** Returns their step. */
    public double nodeStep() {
        return summedStep;
    }

    /** Returns f at one of them. */
    public double valueAt(double node) {
        return known.get(node);
    }
}
