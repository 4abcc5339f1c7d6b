package dev.bff.core.integrate;

/**
 * The polynomial through a curve's values at 16 nodes of the lattice, at one scale between the middle two. It depends on
 * no study, and is immutable.
 */
final class Stencil {
    /** One block of the lattice. The polynomial's highest difference is checked against the tolerance. */
    static final int POINTS = 16;

    /** The position among the points of the left one of the middle two. */
    static final int LEFT = POINTS / 2 - 1;

    /** Bounds on the sizes of the weights, from the centre outwards. */
    private static final double[] LARGEST_WEIGHTS = {1, 0.17, 0.06, 0.02, 0.005, 0.001, 2e-4, 1e-5};

    /** The nodes lie in pairs about the middle. */
    private static final int PAIRS = POINTS / 2;

    /** The coefficients of the 15th difference, from the centre outwards. They are also the barycentric weights. */
    private static final double[] ODD_DIFFERENCE = {6435, -5005, 3003, -1365, 455, -105, 15, -1};

    /** The coefficients of the mean of the two 14th differences, likewise. */
    private static final double[] EVEN_DIFFERENCE = {214.5, -500.5, 500.5, -318.5, 136.5, -38.5, 6.5, -0.5};

    /** The most that either difference is multiplied by in the polynomial. */
    private static final double TERM_SIZE = 1.3e-5;

    /** −1 / 15!, which turns the barycentric weights into Lagrange's. */
    private static final double NORMALIZER = -1 / 1_307_674_368_000.0;

    /** The left one of the middle two nodes. */
    final int node;

    private final double[] weights = new double[POINTS];

    Stencil(double scale, int level) {
        double position = Math.log(scale) / Lattice.step(level);
        node = (int) Math.floor(position);
        double x = position - node - 0.5;
        // The points are paired about the centre. A pair's weights hold the product of all the other pairs' gaps.
        double inner = NORMALIZER;
        for (int pair = 0; pair < PAIRS; pair++) {
            weights[LEFT - pair] = inner * ODD_DIFFERENCE[pair];
            inner *= gap(x, pair);
        }
        double outer = 1;
        for (int pair = PAIRS - 1; pair >= 0; pair--) {
            double shared = weights[LEFT - pair] * outer;
            weights[LEFT - pair] = shared * (pair + 0.5 - x);
            weights[LEFT + 1 + pair] = shared * (pair + 0.5 + x);
            outer *= gap(x, pair);
        }
    }

    private static double gap(double x, int pair) {
        return x * x - (pair + 0.5) * (pair + 0.5);
    }

    /** Returns the size of the last two terms, which exceeds the error wherever the terms are falling. */
    static double truncation(double[] values, int start) {
        double fifteenth = 0;
        double fourteenth = 0;
        double twice = 2 * values[start + LEFT];
        for (int pair = 0; pair < PAIRS; pair++) {
            double after = values[start + LEFT + 1 + pair];
            double before = values[start + LEFT - pair];
            fifteenth += ODD_DIFFERENCE[pair] * (after - before);
            fourteenth += EVEN_DIFFERENCE[pair] * (after + before - twice);
        }
        return TERM_SIZE * (Math.abs(fifteenth) + Math.abs(fourteenth));
    }

    /** Returns the most that the errors of the values from this position on can add up to. */
    static double amplified(double[] errors, int start) {
        double sum = 0;
        for (int pair = 0; pair < PAIRS; pair++) {
            sum += LARGEST_WEIGHTS[pair] * (errors[start + LEFT - pair] + errors[start + LEFT + 1 + pair]);
        }
        return sum;
    }

    /** Returns the value, from those that start at this position. Written out, the products need one check of bounds. */
    double apply(double[] v, int i) {
        double[] w = weights;
        return w[15] * v[i + 15]
                + w[0] * v[i]
                + (w[14] * v[i + 14] + w[1] * v[i + 1])
                + (w[13] * v[i + 13] + w[2] * v[i + 2] + (w[12] * v[i + 12] + w[3] * v[i + 3]))
                + (w[11] * v[i + 11]
                        + w[4] * v[i + 4]
                        + (w[10] * v[i + 10] + w[5] * v[i + 5])
                        + (w[9] * v[i + 9] + w[6] * v[i + 6] + (w[8] * v[i + 8] + w[7] * v[i + 7])));
    }
}
