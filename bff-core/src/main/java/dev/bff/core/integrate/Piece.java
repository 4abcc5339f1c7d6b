package dev.bff.core.integrate;

import dev.bff.api.Distribution;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A density on a stretch where it has no corner, at the nodes of a Gauss–Legendre rule.
 *
 * @param height the log of the unit in which the masses are given
 * @param masses the mass that the rule puts at each node
 * @param logError the log of the error in their sum
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed once built, and equal only to itself.
record Piece(double from, double to, double height, double[] masses, double mass, double logError) {
    /** As many as a cell's series has terms, so that the rule is exact for any term times a polynomial of that degree. */
    private static final int NODES = Cell.TERMS;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES);
    private static final double[] POINTS = table(RULE::getPoint);
    private static final double[] WEIGHTS = table(RULE::getWeight);

    /** The two highest Legendre polynomials that the nodes can tell apart. A density that they resolve has little of either. */
    private static final double[] LAST = table(i -> legendre(NODES - 1, POINTS[i]));

    private static final double[] NEXT_TO_LAST = table(i -> legendre(NODES - 2, POINTS[i]));

    private static double[] table(IntToDoubleFunction entry) {
        return IntStream.range(0, NODES).mapToDouble(entry).toArray();
    }

    private static double legendre(int degree, double x) {
        double before = 1;
        double value = x;
        for (int k = 1; k < degree; k++) {
            double next = ((2 * k + 1) * x * value - k * before) / (k + 1);
            before = value;
            value = next;
        }
        return value;
    }

    static Piece of(Distribution.Continuous prior, double from, double to) {
        double half = 0.5 * (to - from) / prior.scale();
        double middle = 0.5 * (from - prior.location() + (to - prior.location())) / prior.scale();
        double[] values = new double[NODES];
        int top = 0;
        for (int i = 0; i < NODES; i++) {
            values[i] = prior.standardLogDensity().applyAsDouble(middle + half * POINTS[i]);
            top = values[i] > values[top] ? i : top;
        }
        double highest = values[top];
        if (highest == Double.NEGATIVE_INFINITY) {
            return new Piece(from, to, highest, new double[NODES], 0, highest);
        }
        double hidden = hiddenRise(values, top);
        double mass = 0;
        double last = 0;
        double nextToLast = 0;
        for (int i = 0; i < NODES; i++) {
            values[i] = WEIGHTS[i] * Lattice.exp(values[i] - highest);
            mass += values[i];
            last += values[i] * LAST[i];
            nextToLast += values[i] * NEXT_TO_LAST[i];
        }
        double height = highest + Math.log(half);
        // With a pole at an end, the rule's error is several times these sums.
        double error = 10 * (Math.abs(last) + Math.abs(nextToLast));
        return new Piece(from, to, height, values, mass, height + (hidden > 3 ? hidden : Math.log(error)));
    }

    /** Returns how much higher than at its highest node the log density may be, between or beyond the nodes. */
    private static double hiddenRise(double[] logs, int top) {
        if (top == 0 || top == NODES - 1) {
            return 0.25 * (logs[top] - logs[top == 0 ? 1 : NODES - 2]);
        }
        return 2 * (logs[top] - Math.min(logs[top - 1], logs[top + 1]));
    }

    /** Adds its integral of each Chebyshev polynomial of a cell, times a factor. */
    void addMoments(Cell cell, double factor, double[] moments) {
        double width = cell.to() - cell.from();
        double middle = (from - cell.from() + (to - cell.to())) / width;
        double half = (to - from) / width;
        // Four nodes go through the recurrence at a time, so that the processor overlaps them.
        for (int i = 0; i < NODES; i += 4) {
            double x0 = middle + half * POINTS[i];
            double x1 = middle + half * POINTS[i + 1];
            double x2 = middle + half * POINTS[i + 2];
            double x3 = middle + half * POINTS[i + 3];
            double even0 = factor * masses[i];
            double even1 = factor * masses[i + 1];
            double even2 = factor * masses[i + 2];
            double even3 = factor * masses[i + 3];
            double odd0 = even0 * x0;
            double odd1 = even1 * x1;
            double odd2 = even2 * x2;
            double odd3 = even3 * x3;
            for (int k = 0; k < Cell.TERMS; k += 2) {
                moments[k] += even0 + even1 + (even2 + even3);
                moments[k + 1] += odd0 + odd1 + (odd2 + odd3);
                even0 = 2 * x0 * odd0 - even0;
                even1 = 2 * x1 * odd1 - even1;
                even2 = 2 * x2 * odd2 - even2;
                even3 = 2 * x3 * odd3 - even3;
                odd0 = 2 * x0 * even0 - odd0;
                odd1 = 2 * x1 * even1 - odd1;
                odd2 = 2 * x2 * even2 - odd2;
                odd3 = 2 * x3 * even3 - odd3;
            }
        }
    }
}
