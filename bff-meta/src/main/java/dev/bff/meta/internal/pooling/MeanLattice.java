package dev.bff.meta.internal.pooling;

import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.NormalTail;
import dev.bff.core.internal.numerics.TrapezoidParts;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The posterior density p of the mean μ at one τ, as masses on an even grid. A new study's effect θ then has the distribution function
 * P(θ ≤ x) = Σⱼ h p(μⱼ) Φ((x − μⱼ) / τ), which is the trapezoid rule with the step h, and needs no likelihood again for another x.
 *
 * <p>A grid is taken only if its masses add up to 1, which shows that none was missed, and {@link TrapezoidParts} finds it fine enough.
 * A density with a jump or a long tail has no such grid.
 */
final class MeanLattice {
    /** At this many nodes to a standard deviation, of p or of the normal step, the rule's error is below 1e-13. */
    private static final double NODES_PER_WIDTH = 1.8;

    /** With more nodes than this, an adaptive integral for each x costs less. */
    private static final int MOST_NODES = 800;

    /** Beyond so many standard deviations, Φ is within 1e-11 of 0 or 1. */
    private static final double REACH = 6.7;

    private final double first;
    private final double step;
    private final double tau;
    private final double[] masses;

    private MeanLattice(double first, double step, double tau, double[] masses) {
        this.first = first;
        this.step = step;
        this.tau = tau;
        this.masses = masses;
    }

    /** Returns the grid of a density that lies roughly about a peak, if there is one with this error in a probability. */
    static Optional<MeanLattice> of(DoubleUnaryOperator logDensity, Peak peak, double tau, double error) {
        double coarsest = Math.min(peak.width(), tau) / NODES_PER_WIDTH;
        // The nodes must span some twelve widths.
        for (double step = coarsest; step * MOST_NODES > 12 * peak.width(); step /= 2) {
            double[] masses = new double[2 * MOST_NODES + 1];
            double[] parts = new double[TrapezoidParts.COUNT];
            int low = MOST_NODES + 1;
            int high = MOST_NODES;
            double total = 0;
            while (high - low < MOST_NODES - 1
                    && (total < 1 - error || Math.max(masses[low], masses[high]) > 0.01 * error)) {
                // The grid grows at its heavier end, and at both in turn while it looks for mass that is missing.
                boolean isLooking = Math.max(masses[low], masses[high]) <= 0.01 * error;
                boolean goesLeft = isLooking ? (low + high) % 2 == 1 : masses[low] > masses[high];
                int node = goesLeft ? low - 1 : high + 1;
                low = Math.min(low, node);
                high = Math.max(high, node);
                masses[node] = step * Math.exp(logDensity.applyAsDouble(peak.location() + (node - MOST_NODES) * step));
                parts[node & (TrapezoidParts.COUNT - 1)] += masses[node];
                total += masses[node];
            }
            if (Math.abs(total - 1) <= error && TrapezoidParts.haveConverged(parts, Math.sqrt(error))) {
                return Optional.of(new MeanLattice(
                        peak.location() + (low - MOST_NODES) * step,
                        step,
                        tau,
                        Arrays.copyOfRange(masses, low, high + 1)));
            }
        }
        return Optional.empty();
    }

    /** Returns P(θ ≤ x). */
    double below(double x) {
        double sum = 0;
        for (int j = 0; j < masses.length && first + j * step < x + REACH * tau; j++) {
            double z = (x - first - j * step) / tau;
            sum += z > REACH ? masses[j] : masses[j] * NormalTail.below(z);
        }
        return sum;
    }
}
