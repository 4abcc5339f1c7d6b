package dev.bff.core.internal.numerics;

import com.google.common.primitives.Doubles;
import dev.bff.api.Peak;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The adaptive trapezoid rule: log ∫ exp f(v) dv ≈ log h Σⱼ exp f(jh), over the whole real line. For an f that is smooth and falls fast on both
 * sides, each halving of the step h squares the error. The caller chooses the variable v so that f's features are at most about 1 wide.
 *
 * <p>An integral takes three stages.
 *
 * <ol>
 *   <li>Climb to a peak of f, and halve the step until the nodes show its shape.
 *   <li>If there may be other peaks, {@linkplain Scan scan} the whole numbers for them.
 *   <li>Sum outwards from each peak until the terms are negligible. Halve the step until {@link TrapezoidParts} puts the error within the
 *       tolerance. Steps are powers of two, so a halving reuses every value.
 * </ol>
 *
 * <p>The rule is made to be nested, and to be called many times on like integrands. So the climb starts where the last one ended, and f is told
 * how much absolute error its value may have, which lets an inner integral be rough where it does not matter. The work is bounded: a sum that
 * has not converged within {@link #MOST_NODES} is NaN. An instance is for one thread.
 */
public final class LineRule {
    /** The log of an integrand. */
    public interface Integrand {
        /** Returns f(v), of whose exponential an absolute error with this log is allowed. */
        double at(double v, double logAllowed);
    }

    /**
     * Where the rule looks for peaks other than the one that it climbs to: at whole v, outwards from a start, up to an end on each side.
     *
     * @param depth the scan of a side ends early where f is falling, and is this far below its highest value
     */
    public record Scan(double first, double start, double last, double depth) {
        /** Nowhere, unless the climb found no mass at all. */
        public static final Scan NONE = new Scan(-16, 0, 16, 0);

        /** Until f has fallen by so much that a light tail must have set in. */
        public static final Scan UNTIL_COLLAPSE = new Scan(-16, 0, 16, 150);

        /** However deep a valley is. By v = 16 a substitution has taken its variable millions of scales out. */
        public static final Scan WHOLE = new Scan(-16, 0, 16, Double.POSITIVE_INFINITY);
    }

    /** The limit on the work of one integral. */
    private static final int MOST_NODES = 200_000;

    /** A finer step would be lost in the rounding of v. */
    private static final double FINEST = 0x1p-44;

    /** A substitution's exp v overflows a little beyond this, so f counts as having no mass there. */
    private static final double FARTHEST = 700;

    /** A second difference of f at which a peak's height is known to about a third. */
    private static final double RESOLVED = 2.5;

    /** An integrand's mass lies within about eight units of v, over which its absolute errors add up. */
    private static final double LOG_RANGE = Math.log(8);

    private final double tolerance;

    /** The log of the error that is allowed in one value, relative to the highest. */
    private final double logValueTolerance;

    private final ValuesByPlace known = new ValuesByPlace();
    private final double[] parts = new double[TrapezoidParts.COUNT];
    private boolean resolves;

    // The integral at hand, with its arguments and the highest value of f so far.
    private Integrand integrand = (v, logAllowed) -> 0;
    private double logAllowed;
    private double reference;
    private double top;

    // The peak, the step that shows its shape, and f's second difference there at that step.
    private double peak;
    private double peakStep = 1;
    private double bend;

    // The nodes of the last sum.
    private double[] nodes = new double[64];
    private int count;
    private double step;

    /** Takes the relative error that is allowed. */
    public LineRule(double tolerance) {
        this.tolerance = tolerance;
        logValueTolerance = Math.log(0.3 * tolerance);
    }

    /** Says where the next integrand's peak is likely to be, and about how wide. */
    public LineRule startingAt(Peak guess) {
        peakStep = Math.min(1, Math.scalb(1.0, Math.getExponent(Math.max(FINEST, guess.width()))));
        peak = Math.rint(guess.location() / peakStep) * peakStep;
        return this;
    }

    /** Holds even the sum of every other node to the tolerance. The nodes then give the distribution function to that error, not only the total. */
    public LineRule resolving() {
        resolves = true;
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
     * @param beside a log beside which the result will stand. One that is x below it may have x times the relative error
     */
    public double of(Integrand f, double allowed, double beside, Scan scan) {
        integrand = f;
        logAllowed = allowed;
        reference = beside;
        top = Double.NEGATIVE_INFINITY;
        known.clear();
        count = 0;
        peakStep = Math.min(1, 2 * peakStep);
        peak = Math.rint(peak / peakStep) * peakStep;
        climb();
        double[] peaks = scan.depth > 0 || top == Double.NEGATIVE_INFINITY ? scanned(scan) : new double[] {peak};
        return top == Double.NEGATIVE_INFINITY ? top : summedAbout(peaks);
    }

    private double at(double v) {
        double value = known.get(v);
        if (Double.isNaN(value)) {
            value = Math.abs(v) > FARTHEST
                    ? Double.NEGATIVE_INFINITY
                    : integrand.at(v, Math.max(logAllowed - LOG_RANGE, top + logValueTolerance));
            known.put(v, value);
            top = Math.max(top, value);
        }
        return value;
    }

    /** Returns the error allowed in the log of the result: the tolerance, as the reference widens it, and rounding. */
    private double slack() {
        return tolerance * Math.max(1, reference - top) + 1e-14 * Math.abs(top);
    }

    /** The first stage. Its strides grow while the peak is far. */
    private void climb() {
        double middle = at(peak);
        int moves = 0;
        while (known.size() < MOST_NODES) {
            double left = at(peak - peakStep);
            double right = at(peak + peakStep);
            if (Math.max(left, right) > middle) {
                peak += left > right ? -peakStep : peakStep;
                middle = Math.max(left, right);
                if (++moves >= 2 && peakStep < 4 && peak % (2 * peakStep) == 0) {
                    peakStep *= 2;
                }
                continue;
            }
            bend = 2 * middle - left - right;
            // A peak need not be resolved better than its values are known, and hardly at all if it lies far below the
            // allowed error.
            double belowAllowed = Math.max(logAllowed, top + logValueTolerance) - middle;
            boolean isResolved = peakStep <= 1 && bend <= Math.max(RESOLVED + 4 * slack(), 0.1 * belowAllowed);
            if (isResolved || peakStep <= FINEST || middle == Double.NEGATIVE_INFINITY) {
                return;
            }
            peakStep /= 2;
            moves = 0;
        }
    }

    /** The second stage. It returns the peaks that matter from left to right, keeps the highest, and keeps a step that resolves them all. */
    private double[] scanned(Scan scan) {
        var stepsByPeak = new TreeMap<Double, Double>();
        if (top > Double.NEGATIVE_INFINITY) {
            stepsByPeak.put(peak, peakStep);
        }
        double first = endOfScan(scan, -1, scan.first);
        double last = endOfScan(scan, 1, scan.last);
        for (double v = first; v <= last; v++) {
            boolean isHighest = (v == first || at(v) > at(v - 1)) && (v == last || at(v) >= at(v + 1));
            if (isHighest
                    && at(v) > Double.NEGATIVE_INFINITY
                    && stepsByPeak.subMap(v - 1, false, v + 1, false).isEmpty()) {
                peak = v;
                peakStep = 1;
                climb();
                stepsByPeak.put(peak, peakStep);
            }
        }
        if (stepsByPeak.isEmpty()) {
            return new double[0];
        }
        peak = Collections.max(stepsByPeak.keySet(), Comparator.comparingDouble(this::at));
        stepsByPeak.keySet().removeIf(v -> v != peak && at(v) < top + logValueTolerance - 3);
        peakStep = Collections.min(stepsByPeak.values());
        bend = 2 * at(peak) - at(peak - peakStep) - at(peak + peakStep);
        return Doubles.toArray(stepsByPeak.keySet());
    }

    private double endOfScan(Scan scan, int side, double end) {
        double v = scan.start + side;
        for (; side * v < side * end; v += side) {
            boolean hasCollapsed = top > Double.NEGATIVE_INFINITY && at(v) < top - scan.depth && at(v) <= at(v - side);
            if (hasCollapsed || (at(v) == Double.NEGATIVE_INFINITY && at(v - side) > Double.NEGATIVE_INFINITY)) {
                break;
            }
        }
        return v;
    }

    /** The third stage. */
    private double summedAbout(double[] peaks) {
        double rough = top + Math.log(peakStep);
        // The true peak may lie between nodes, up to an eighth of the second difference above the highest.
        double relative = Math.max(slack(), Math.exp(Math.min(0, logAllowed - rough - bend / 8)));
        if (relative >= 1) {
            step = peakStep;
            note(peak);
            return rough;
        }
        double floor = top + Math.log((resolves ? 0.01 : 0.1) * relative);
        for (step = coarsestStep(); step >= FINEST && count < MOST_NODES; step /= 2) {
            double height = top;
            double total = sum(peaks, floor, height);
            // A halving squares the error only as measured against the feature that causes it, which may be as small as
            // one term.
            double coarseError = Math.sqrt(relative * 0.5 * Math.exp(top - height) / total);
            if (count < MOST_NODES
                    && TrapezoidParts.haveConverged(parts, resolves ? Math.min(relative, coarseError) : coarseError)) {
                return height + Math.log(total * step);
            }
        }
        return Double.NaN;
    }

    /** A peak at the edge of a cliff needs a step that its long flank does not. A loose tolerance may be met before the cliff is resolved. */
    private double coarsestStep() {
        double coarse = peakStep;
        while (peakStep < 1.0 / 32
                && coarse < 0.25
                && Math.max(at(peak - 16 * coarse), at(peak + 16 * coarse)) > at(peak) - 4) {
            coarse *= 2;
        }
        return coarse;
    }

    /** Returns Σ exp(f − height) over the nodes about each peak, out to the first on each side that is below the floor. */
    private double sum(double[] peaks, double floor, double height) {
        Arrays.fill(parts, 0);
        count = 0;
        double total = 0;
        long covered = Long.MIN_VALUE;
        for (double each : peaks) {
            long centre = Math.round(each / step);
            long earlier = covered;
            for (int side = -1; side <= 1; side += 2) {
                double value = Double.POSITIVE_INFINITY;
                for (long j = side < 0 ? centre - 1 : Math.max(centre, earlier + 1);
                        j > earlier && value > floor && count < MOST_NODES;
                        j += side) {
                    value = at(j * step);
                    double term = Math.exp(value - height);
                    parts[(int) (j & (TrapezoidParts.COUNT - 1))] += term;
                    total += term;
                    covered = Math.max(covered, j);
                    note(j * step);
                }
            }
        }
        return total;
    }

    private void note(double v) {
        if (count == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * count);
        }
        nodes[count++] = v;
    }

    /** Returns the nodes of the last sum. */
    public double[] nodes() {
        return Arrays.copyOf(nodes, count);
    }

    /** Returns their step. */
    public double nodeStep() {
        return step;
    }

    /** Returns f at one of them. */
    public double valueAt(double node) {
        return known.get(node);
    }
}
