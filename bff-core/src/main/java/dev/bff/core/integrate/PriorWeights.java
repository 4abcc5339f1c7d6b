package dev.bff.core.integrate;

import dev.bff.api.ScaleMixture;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One prior's rows of weights, each widened when a sum runs off its end.
 *
 * <p>Threads share them without locks. A row's entries depend only on their nodes, and it has only final fields, so
 * the worst that a race can do is compute a row twice.
 */
final class PriorWeights {
    /** The nodes by which a row is widened: six blocks, so that it is seldom widened twice. It changes no result. */
    private static final int MARGIN = 96;

    /** The farthest that a row reaches from the prior's peak, in nodes. */
    private static final int MOST_NODES_FROM_PEAK = 2048;

    /** It only bounds the search along the prior's tail. */
    private static final int SEARCH_STEPS = 40;

    private final DoubleUnaryOperator logPrior;
    private final double peak;
    private final int[] centres = new int[Lattice.LEVELS];
    private final int headPower;

    private final @Nullable WeightRow[] rows = new WeightRow[Lattice.LEVELS];

    /** To the left of this log size the density is a power law with this slope, or 0. NaN if it never settles. */
    private final double settled;

    private final double settledSlope;

    PriorWeights(ScaleMixture mixture) {
        logPrior = mixture.logPrior();
        headPower = mixture.isEven() ? 2 : 1;
        peak = mixture.priorPeak().location();
        Arrays.setAll(centres, level -> (int) Math.rint(peak / Lattice.step(level)));
        double place = Double.NaN;
        double slope = 0;
        for (int steps = 1; steps < SEARCH_STEPS && Double.isNaN(place); steps++) {
            double value = logDensity(peak - steps);
            double previous = slope;
            slope = Lattice.exp(value) == 0 ? 1 : value - logDensity(peak - steps - 1);
            if (Lattice.exp(value) == 0 || (slope > 0 && Math.abs(slope - previous) < 1e-12 * slope)) {
                place = peak - steps;
            }
        }
        settled = place;
        settledSlope = slope;
    }

    /** Returns the log density of the log size. */
    double logDensity(double u) {
        return logPrior.applyAsDouble(Math.exp(u)) + u;
    }

    /** Returns the power of v in which a {@link KernelHead} that meets these weights is a polynomial. */
    int headPower() {
        return headPower;
    }

    /** Returns the node at the prior's peak. */
    int centre(int level) {
        return centres[level];
    }

    /** Tells whether rows of this level have moments. */
    boolean settles(int level) {
        return peak - settled < (MOST_NODES_FROM_PEAK - 2) * Lattice.step(level);
    }

    int settledNode(int level) {
        return (int) Math.floor(settled / Lattice.step(level));
    }

    double settledSlope() {
        return settledSlope;
    }

    /** Returns a row that covers the block from this node on, or null if that is too far out. */
    @Nullable
    WeightRow covering(int level, int node) {
        int centre = centre(level);
        if (Math.abs(node - centre) > MOST_NODES_FROM_PEAK) {
            return null;
        }
        WeightRow row = rows[level];
        if (row == null || !row.covers(node)) {
            int from = row != null ? row.first : settles(level) ? settledNode(level) - 4 : centre;
            int to = row != null ? row.end() : centre + MARGIN;
            int margin = Math.max(MARGIN, Math.abs(node - centre) / 2);
            // Whether a node is covered must not depend on how the row grew, so it never exceeds the reach.
            row = new WeightRow(
                    this,
                    level,
                    Math.max(centre - MOST_NODES_FROM_PEAK - 4, node - 4 < from ? node - margin : from),
                    Math.min(
                            centre + MOST_NODES_FROM_PEAK + Lattice.BLOCK,
                            node + Lattice.BLOCK > to ? node + margin : to));
            rows[level] = row;
        }
        return row;
    }
}
