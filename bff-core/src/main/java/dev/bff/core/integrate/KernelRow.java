package dev.bff.core.integrate;

import dev.bff.api.Peak;
import dev.bff.api.ScaleMixture;
import org.jspecify.annotations.Nullable;

/** One study's likelihood ratio on one level of the lattice, divided by its peak value. Blocks are computed when a sum first reaches them. For one thread. */
final class KernelRow {
    /** The true peak is no further above the located one than this factor. */
    private static final double CEILING = 2;

    /** The most blocks in a row. */
    private static final int SPAN = 192;

    /**
     * The values at a block's nodes, with bounds on those beyond it.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once built.
    record Block(double[] values, double largestAbove, double largestBelow) {}

    private final ScaleMixture mixture;
    private final int level;
    private final double logTop;
    private final double atZero;
    private final @Nullable Peak peak;
    private final @Nullable KernelRow coarser;
    private final int centre;
    private final int origin;
    private final double[][] headTerms;
    private final @Nullable Block[] blocks = new Block[SPAN];
    private long evaluations;

    KernelRow(ScaleMixture mixture, int level, double logTop, @Nullable KernelHead head, @Nullable KernelRow coarser) {
        origin = head == null ? 0 : head.endNode(level);
        headTerms = head == null ? new double[0][] : head.termsBefore(level);
        this.mixture = mixture;
        this.level = level;
        this.logTop = logTop;
        this.coarser = coarser;
        atZero = Lattice.exp(-logTop);
        peak = mixture.kernelPeak().orElse(null);
        centre = (int) Math.floor((mixture.kernelShoulder() / Lattice.step(level) - origin) / Lattice.BLOCK);
    }

    /** Returns the block at the kernel's shoulder. */
    int centre() {
        return centre;
    }

    /** Returns the first node of block 0, which is where the head ends if there is one. */
    int origin() {
        return origin;
    }

    double[][] headTerms() {
        return headTerms;
    }

    /** Returns the evaluations made since the last call. */
    long takeEvaluations() {
        long taken = evaluations;
        evaluations = 0;
        return taken;
    }

    /** Returns a block, or null if it lies outside the span. */
    @Nullable
    Block block(int index) {
        int slot = slot(index);
        if (slot < 0 || slot >= SPAN) {
            return null;
        }
        Block block = blocks[slot];
        if (block == null) {
            block = compute(index);
            blocks[slot] = block;
        }
        return block;
    }

    /** Most of the span lies to the left, where a prior at a small ω has its mass. */
    private int slot(int index) {
        return index - centre + SPAN * 3 / 4;
    }

    private Block compute(int index) {
        double first = (origin + index * Lattice.BLOCK) * Lattice.step(level);
        double v = Math.exp(first);
        double[] growth = Lattice.growth(level);
        Block known = coarser == null ? null : coarser.existing(index >> 1);
        double[] values = new double[Lattice.BLOCK];
        for (int node = 0; node < Lattice.BLOCK; node++) {
            if (known != null && node % 2 == 0) {
                values[node] = known.values[((index & 1) * Lattice.BLOCK + node) / 2];
            } else {
                values[node] = Lattice.exp(mixture.logKernel(v * growth[node]) - logTop);
                evaluations++;
            }
        }
        double last = first + (Lattice.BLOCK - 1) * Lattice.step(level);
        double above = peak != null && last < peak.location() + 2 * peak.width() ? CEILING : values[Lattice.BLOCK - 1];
        if (peak != null && first > peak.location() - 2 * peak.width()) {
            return new Block(values, above, CEILING);
        }
        return new Block(values, above, Math.max(values[0], atZero));
    }

    private @Nullable Block existing(int index) {
        int slot = slot(index);
        return slot < 0 || slot >= SPAN ? null : blocks[slot];
    }
}
