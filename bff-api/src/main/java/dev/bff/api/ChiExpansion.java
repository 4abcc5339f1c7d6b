package dev.bff.api;

import java.util.Arrays;

/**
 * The large-N expansion of the integral behind the noncentral t.
 *
 * <p>About its peak y, the integral of v^(p−1) exp(av − v²/2) is a normal integral of precision N = p + y², times the
 * mean of exp(p (log(1+e) − e + e²/2)) / (1+e) for e ~ N(0, 1/N). That mean is a series in 1/N whose coefficients are
 * polynomials in p/N. They are derived here by multiplying out the power series.
 */
final class ChiExpansion {
    /** From this N on, the series is good to the last digit or two. */
    static final double LEAST_PRECISION = 100;

    /** The most terms of the series in 1/N. Larger N need fewer for the same digits. */
    private static final int ORDERS = 9;

    private static final double[][] COEFFICIENTS = coefficients();

    private ChiExpansion() {}

    /** Returns the factor by which the integral exceeds Laplace's approximation. */
    static double correction(double p, double precision) {
        double inverse = 1 / precision;
        double share = p * inverse;
        int orders = precision > 2e4 ? 3 : precision > 1000 ? 5 : precision > 300 ? 7 : ORDERS;
        double sum = 0;
        for (int order = orders; order >= 1; order--) {
            double[] polynomial = COEFFICIENTS[order];
            double value = 0;
            for (int k = polynomial.length - 1; k >= 0; k--) {
                value = value * share + polynomial[k];
            }
            sum = (sum + value) * inverse;
        }
        return 1 + sum;
    }

    private static double[][] coefficients() {
        double[][] table = new double[ORDERS + 1][];
        Arrays.setAll(table, order -> new double[2 * order + 1]);
        // Entry j is the coefficient of e^j in (log(1+e) − e + e²/2)^k / (k! (1+e)).
        double[] series = new double[6 * ORDERS + 1];
        Arrays.setAll(series, j -> j % 2 == 0 ? 1 : -1);
        for (int k = 0; k <= 2 * ORDERS; k++) {
            for (int order = (k + 1) / 2; order <= ORDERS; order++) {
                table[order][k] = series[2 * (order + k)] * normalMoment(2 * (order + k));
            }
            double[] next = new double[series.length];
            for (int j = 0; j < next.length; j++) {
                for (int i = 3; i <= j; i++) {
                    next[j] += series[j - i] * (i % 2 == 0 ? -1.0 : 1.0) / (i * (k + 1));
                }
            }
            series = next;
        }
        return table;
    }

    private static double normalMoment(int evenPower) {
        return evenPower == 0 ? 1 : (evenPower - 1) * normalMoment(evenPower - 2);
    }
}
