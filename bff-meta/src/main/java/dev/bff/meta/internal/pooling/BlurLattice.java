package dev.bff.meta.internal.pooling;

import dev.bff.core.internal.numerics.Frame;
import dev.bff.core.internal.numerics.TrapezoidParts;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Computes ∫ LR(x) exp(−(x − mean)² / 2 blur²) dx by the trapezoid rule, for a likelihood ratio with one peak. It is the fast way
 * where the blur is neither tiny nor centred far away.
 *
 * <p>The ratio is kept on even grids, as the quotient of each value and the one before. The normal density's quotients form a
 * geometric sequence, so a term of the sum costs two multiplications. {@link TrapezoidParts} judges the error, and the step is
 * halved until that is about 1e-12. A block of a grid depends only on its place, so threads share an instance without locks.
 */
final class BlurLattice {
    /** Each halves the step, so the finest resolves a blur of about a hundredth of the likelihood's width. */
    private static final int LEVELS = 7;
    /** The values that are computed at a time. It is a power of two, for the mask. */
    private static final int BLOCK = 32;

    /** The blocks on each side of the centre. */
    private static final int BLOCKS_ON_EACH_SIDE = 48;

    /** A longer sum costs more than one about the mode does. */
    private static final int MOST_NODES = 600;

    /** The first step, as a share of the likelihood's width. */
    private static final double STEP = 0.5;

    private static final class Block {
        final double[] logs = new double[BLOCK];

        /** The ratio of the next value to each, and of the previous one. */
        final double[] up = new double[BLOCK];

        final double[] down = new double[BLOCK];

        Block(DoubleUnaryOperator logRatio, double start, double step) {
            double[] wide = new double[BLOCK + 2];
            Arrays.setAll(wide, i -> logRatio.applyAsDouble(start + (i - 1) * step));
            Arrays.setAll(logs, i -> wide[i + 1]);
            Arrays.setAll(up, i -> Math.exp(wide[i + 2] - wide[i + 1]));
            Arrays.setAll(down, i -> Math.exp(wide[i] - wide[i + 1]));
        }
    }

    private final DoubleUnaryOperator logRatio;
    private final Frame frame;
    private final @Nullable Block[] blocks = new Block[LEVELS * 2 * BLOCKS_ON_EACH_SIDE];

    BlurLattice(DoubleUnaryOperator logRatio, Frame frame) {
        this.logRatio = logRatio;
        this.frame = frame;
    }

    /** Returns the log of the integral of LR(x) exp(−(x − mean)² / 2 blur²), or NaN if the grids cannot give it. */
    double logIntegral(double mean, double blur) {
        double share = blur * blur / (blur * blur + frame.width() * frame.width());
        double guess = (1 - share) * (mean - frame.centre());
        for (int level = Math.max(0, -Math.getExponent(1.12 * Math.sqrt(share))); level < LEVELS; level++) {
            double step = Math.scalb(STEP * frame.width(), -level);
            double value = Math.abs(guess / step) < (BLOCKS_ON_EACH_SIDE - 1) * BLOCK
                    ? sum(level, step, (int) Math.rint(guess / step), mean - frame.centre(), blur)
                    : Double.NaN;
            if (value != Double.POSITIVE_INFINITY) {
                return value;
            }
        }
        return Double.NaN;
    }

    /** Returns NaN if the sum leaves the grid or the range of a double, and infinity if the step is too coarse. */
    private double sum(int level, double step, int start, double mean, double blur) {
        double distance = (start * step - mean) / blur;
        double stride = step / blur;
        double shrink = Math.exp(-stride * stride);
        double[] parts = new double[TrapezoidParts.COUNT];
        parts[0] = 1;
        double total = 1;
        for (int side = -1; side <= 1; side += 2) {
            double normal = Math.exp(-stride * (side * distance + 0.5 * stride));
            double term = 1;
            int node = start;
            while (term > 1e-15 * total) {
                if (Math.abs(node) >= BLOCKS_ON_EACH_SIDE * BLOCK - 1
                        || Math.abs(node - start) > MOST_NODES
                        || total > 1e200) {
                    return Double.NaN;
                }
                Block block = block(level, step, node);
                double[] ratios = side < 0 ? block.down : block.up;
                for (int i = node & (BLOCK - 1); i >= 0 && i < BLOCK && term > 1e-15 * total; i += side) {
                    term *= ratios[i] * normal;
                    normal *= shrink;
                    node += side;
                    parts[(node - start) & (TrapezoidParts.COUNT - 1)] += term;
                    total += term;
                }
            }
        }
        if (!(total < 1e250)) {
            return Double.NaN;
        }
        return TrapezoidParts.haveConverged(parts, BlurredStudy.COARSE_ERROR)
                ? block(level, step, start).logs[start & (BLOCK - 1)]
                        - 0.5 * distance * distance
                        + Math.log(total * step)
                : Double.POSITIVE_INFINITY;
    }

    private Block block(int level, double step, int node) {
        int index = Math.floorDiv(node, BLOCK);
        int slot = (2 * level + 1) * BLOCKS_ON_EACH_SIDE + index;
        Block block = blocks[slot];
        if (block == null) {
            block = new Block(logRatio, frame.centre() + index * BLOCK * step, step);
            blocks[slot] = block;
        }
        return block;
    }
}
