package dev.bff.core.integrate;

import java.util.Arrays;

/**
 * A prior's trapezoid weights at unit scale, on a stretch of one level of the lattice, with its tails. At a scale that
 * is itself a node, the weights are these, shifted. Instances are immutable.
 */
final class WeightRow {
    /** The node at position 0 of the arrays. */
    final int first;

    final double[] weights;

    /** A bound on the mass beyond each node, on the side away from the peak. */
    private final double[] tails;

    private final int peak;

    /**
     * For each node and each power m of v in a {@link KernelHead}, the sum over that node and every fourth to its left of
     * the weight times (v / that node's v)^m.
     */
    final double[] moments;

    /** Tabulates the nodes from one to before another. They must start before the prior settles, if it does. */
    WeightRow(PriorWeights prior, int level, int first, int end) {
        int size = end - first;
        double step = Lattice.step(level);
        double logStep = Math.log(step);
        this.first = first;
        peak = prior.centre(level) - first;
        double[] wide = new double[size + 2];
        for (int i = 0; i < wide.length; i++) {
            wide[i] = Lattice.exp(prior.logDensity((first + i - 1) * step) + logStep);
        }
        weights = Arrays.copyOfRange(wide, 1, size + 1);
        tails = new double[size];
        for (int i = 0; i < size; i++) {
            double ratio = weights[i] / (i > peak ? wide[i] : wide[i + 2]);
            tails[i] = weights[i] == 0 ? 0 : ratio < 1 ? Math.min(1, weights[i] * ratio / (1 - ratio)) : 1;
        }
        moments = new double[prior.settles(level) ? size * KernelHead.TERMS : 0];
        int settled = prior.settledNode(level) - first;
        for (int term = 0; term < KernelHead.TERMS && prior.settles(level); term++) {
            int power = term * prior.headPower();
            double shrink = Math.exp(-4 * step * power);
            double geometric = -1 / Math.expm1(-4 * step * (power + prior.settledSlope()));
            for (int i = 0, at = term; i < size; i++, at += KernelHead.TERMS) {
                moments[at] = i <= settled
                        ? weights[i] * geometric
                        : weights[i] + shrink * moments[at - 4 * KernelHead.TERMS];
            }
        }
    }

    int end() {
        return first + weights.length;
    }

    /** Tells whether it has the block from this node on, and the four nodes before it. */
    boolean covers(int node) {
        return node - 4 >= first && node + Lattice.BLOCK <= end();
    }

    double massAbove(int position) {
        return position > peak ? tails[position] : 1;
    }

    double massBelow(int position) {
        return position <= peak ? tails[position] : 1;
    }
}
