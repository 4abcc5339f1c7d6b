package dev.bff.core.integrate;

/** The nodes log v = j · step that all studies and priors share. Each level halves the step. */
final class Lattice {
    static final int LEVELS = 8;

    /** Sums walk, and kernels are evaluated, this many nodes at a time. */
    static final int BLOCK = 16;

    /** Smaller values are stored as 0, since arithmetic on subnormal numbers is slow. */
    private static final double LOG_TINY = -680;

    private static final double COARSEST_STEP = 0.24;
    private static final double[][] GROWTH = growth();

    private Lattice() {}

    static double step(int level) {
        return COARSEST_STEP / (1 << level);
    }

    /** Returns each node's v over that of its block's first node. */
    static double[] growth(int level) {
        return GROWTH[level];
    }

    static double exp(double log) {
        return log < LOG_TINY ? 0 : Math.exp(log);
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
