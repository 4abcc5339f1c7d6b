package dev.bff.core.integrate;

/**
 * The nodes log v = j · step that all studies and priors share. Each level halves the step.
 *
 * <p>Why one lattice serves a whole curve: with K the likelihood ratio and π the prior at unit scale,
 *
 * <pre>
 *   BF(s) = ∫ K(v) π(v/s) dv/s = ∫ K(eᵘ) g(u − log s) du,   where u = log v and g(u) = eᵘ π(eᵘ).
 * </pre>
 *
 * <p>That is a convolution. The trapezoid rule with step h, at a scale with log s = k·h, gives
 *
 * <pre>
 *   BF(s) ≈ Σⱼ K(e^(jh)) · h g((j − k) h).
 * </pre>
 *
 * <p>The first factor does not depend on s ({@link KernelRow}), and the second is one row for every study, shifted by k
 * ({@link WeightRow}). By Poisson's summation formula the rule's error is the integrand's Fourier transform at 2π/h,
 * which for an analytic integrand falls exponentially in 1/h. So the sums at 2h and 4h, which are parts of the same
 * sum, bound it ({@link LatticeSum}). A convolution is at least as smooth as either factor, so the same nodes also
 * resolve log BF between them ({@link LatticeSweep}).
 */
final class Lattice {
    /** The finest step is 0.24 / 2⁷, about 0.002. An integrand that is sharper than that is taken on its own. */
    static final int LEVELS = 8;

    /** Sums walk, and kernels are evaluated, this many nodes at a time. */
    static final int BLOCK = 16;

    /** Smaller values are stored as 0, since arithmetic on subnormal numbers is slow. */
    private static final double LOG_TINY = -680;

    /** In log v, about a third of 0.7, the width of the widest likelihood, as {@link LatticeSum} needs of a first step. */
    private static final double COARSEST_STEP = 0.24;

    private static final double[] STEPS = steps();
    private static final double[][] GROWTH = growth();

    private Lattice() {}

    static double step(int level) {
        return STEPS[level];
    }

    /** Returns each node's v over that of its block's first node. */
    static double[] growth(int level) {
        return GROWTH[level];
    }

    static double exp(double log) {
        return log < LOG_TINY ? 0 : Math.exp(log);
    }

    private static double[] steps() {
        double[] steps = new double[LEVELS];
        for (int level = 0; level < LEVELS; level++) {
            steps[level] = COARSEST_STEP / (1 << level);
        }
        return steps;
    }

    private static double[][] growth() {
        double[][] table = new double[LEVELS][BLOCK];
        for (int level = 0; level < LEVELS; level++) {
            for (int node = 0; node < BLOCK; node++) {
                table[level][node] = Math.exp(node * step(level));
            }
        }
        return table;
    }
}
