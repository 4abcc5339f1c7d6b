package dev.bff.core.integrate;

import dev.bff.api.ScaleMixture;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A prior's trapezoid weights at one scale, on one level of the lattice.
 *
 * <p>Threads share a row without locks. A block is a pure function of its position and has only final fields, so the
 * worst that a race can do is compute it twice.
 */
final class WeightRow {
    /**
     * The weights at a block's nodes, with the mass beyond it.
     *
     * @param ratio the first weight over the second, by which a power-law tail goes on to the left
     * @param tailError how far the mass below may be from that of such a tail
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once built.
    record Block(double[] weights, double massAbove, double massBelow, double ratio, double tailError) {}

    private final DoubleUnaryOperator logPrior;
    private final double scale;
    private final int level;
    private final int centre;
    private final @Nullable Block[] blocks = new Block[Lattice.SPAN];

    WeightRow(ScaleMixture mixture, double scale, int level) {
        logPrior = mixture.logPrior();
        this.scale = scale;
        this.level = level;
        centre = Lattice.blockAt(level, Math.log(scale) + mixture.priorPeak().location());
    }

    /** Returns the block at the prior's peak. */
    int centre() {
        return centre;
    }

    /** Returns a block, or null if it lies outside the span. */
    @Nullable
    Block block(int index) {
        int slot = index - centre + Lattice.SPAN / 2;
        if (slot < 0 || slot >= Lattice.SPAN) {
            return null;
        }
        Block block = blocks[slot];
        if (block == null) {
            block = compute(index);
            blocks[slot] = block;
        }
        return block;
    }

    private Block compute(int index) {
        double step = Lattice.step(level);
        double first = Math.exp(Lattice.start(level, index)) / scale;
        double[] growth = Lattice.growth(level);
        double[] w = new double[Lattice.BLOCK];
        for (int node = 0; node < Lattice.BLOCK; node++) {
            w[node] = logPrior.applyAsDouble(first * growth[node]);
        }
        double logFirst = Math.log(step * first);
        for (int node = 0; node < Lattice.BLOCK; node++) {
            w[node] = Lattice.exp(w[node] + logFirst + node * step);
        }
        int last = Lattice.BLOCK - 1;
        double above = index < centre ? 1 : tail(w[last], w[last] / w[last - 1]);
        double ratio = w[0] / w[1];
        double below = index > centre ? 1 : tail(w[0], ratio);
        // The ratio still drifts across the block; it drifts on beyond it, by more if the block is short.
        double drift = Math.abs(below - tail(w[0], w[last - 1] / w[last])) * Math.max(1, 2 / (Lattice.BLOCK * step));
        return new Block(w, above, below, ratio, below < 1 && w[0] > 0 ? drift : Double.POSITIVE_INFINITY);
    }

    private static double tail(double weight, double ratio) {
        if (weight == 0) {
            return 0;
        }
        return ratio < 1 ? Math.min(1, weight * ratio / (1 - ratio)) : 1;
    }
}
