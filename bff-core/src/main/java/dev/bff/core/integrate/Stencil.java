package dev.bff.core.integrate;

/**
 * The polynomial through 16 evenly spaced values, for use between the middle two. It is in barycentric form, with the
 * points paired about the centre. An instance is refilled as a curve moves on, and is for one thread.
 */
final class Stencil {
    static final int POINTS = 16;

    /** The position among the points of the left one of the middle two. */
    static final int LEFT = POINTS / 2 - 1;

    /** The most that interpolation amplifies the values' errors. */
    static final double AMPLIFICATION = 1.8;

    private static final int PAIRS = POINTS / 2;

    /** The coefficients of the 15th difference, from the centre outwards. They are also the barycentric weights. */
    private static final double[] WEIGHTS = {6435, -5005, 3003, -1365, 455, -105, 15, -1};

    /** The coefficients of the mean of the two 14th differences, likewise. */
    private static final double[] EVEN_DIFFERENCE = {214.5, -500.5, 500.5, -318.5, 136.5, -38.5, 6.5, -0.5};

    /** The most that either difference is multiplied by in the polynomial. */
    private static final double TERM_SIZE = 1.3e-5;

    /** −1 / 15!, which turns the weights into Lagrange's. */
    private static final double NORMALIZER = -1 / 1_307_674_368_000.0;

    private final double[] odd = new double[PAIRS];
    private final double[] even = new double[PAIRS];
    private double middle;
    private double truncation;

    /** Takes its points from the values, starting at this position. */
    void fill(double[] values, int start) {
        int left = start + LEFT;
        middle = values[left];
        double fifteenth = 0;
        double fourteenth = 0;
        for (int pair = 0; pair < PAIRS; pair++) {
            double after = values[left + 1 + pair] - middle;
            double before = values[left - pair] - middle;
            odd[pair] = WEIGHTS[pair] * (after - before);
            even[pair] = WEIGHTS[pair] * (after + before) * (pair + 0.5);
            fifteenth += odd[pair];
            fourteenth += EVEN_DIFFERENCE[pair] * (after + before);
        }
        truncation = TERM_SIZE * (Math.abs(fifteenth) + Math.abs(fourteenth));
    }

    /** Returns the size of the last two terms, which exceeds the error wherever the terms are falling. */
    double truncation() {
        return truncation;
    }

    /** Returns the value at a fraction of the way from one middle point to the other. */
    double at(double fraction) {
        double x = fraction - 0.5;
        double square = x * x;
        // The sum of the pairs' fractions, over their common denominator, which the formula then cancels.
        double numerator = 0;
        double denominator = 1;
        for (int pair = 0; pair < PAIRS; pair++) {
            double gap = square - (pair + 0.5) * (pair + 0.5);
            numerator = numerator * gap + (x * odd[pair] + even[pair]) * denominator;
            denominator *= gap;
        }
        return middle + numerator * NORMALIZER;
    }
}
