package dev.bff.stats;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The cumulant generating function of a hypergeometric count about its mean, K(θ) = log E e^((k − mean)θ), for |θ| ≤ 2.
 *
 * <p>The count's generating polynomial has only negative roots, so K is analytic for |Im θ| &lt; π. The Chebyshev coefficients of K(θ) / θ²
 * on ±2 then fall by a factor of (π + √(π² + 4)) / 2 = 3.4 each, and 32 of them reach a double's last digit. Its error is that of the
 * 32 values, about 1e-12 at most, and vanishes with θ².
 */
final class CumulantSeries {
    static final double LARGEST_THETA = 2;

    /** It is even, so that no node lies at 0. */
    private static final int TERMS = 32;

    /** cos(πi / 2 TERMS) over one period. */
    private static final double[] COSINES = IntStream.range(0, 4 * TERMS)
            .mapToDouble(i -> Math.cos(Math.PI * i / (2 * TERMS)))
            .toArray();

    private final double[] coefficients = new double[TERMS];

    CumulantSeries(DoubleUnaryOperator exact) {
        for (int node = 0; node < TERMS; node++) {
            double theta = LARGEST_THETA * COSINES[2 * node + 1];
            double value = exact.applyAsDouble(theta) / (theta * theta) * 2 / TERMS;
            for (int k = 0; k < TERMS; k++) {
                coefficients[k] += value * COSINES[k * (2 * node + 1) % COSINES.length];
            }
        }
        coefficients[0] /= 2;
    }

    /**
     * Returns K(θ), by Clenshaw's recurrence for the even and the odd terms apart, which the processor overlaps. Both follow the recurrence of
     * the Chebyshev polynomials in u = 2t² − 1.
     */
    double at(double theta) {
        double t = theta / LARGEST_THETA;
        double twice = 4 * t * t - 2;
        double even = 0;
        double evenBefore = 0;
        double odd = 0;
        double oddBefore = 0;
        for (int k = TERMS - 1; k > 0; k -= 2) {
            double nextOdd = coefficients[k] - oddBefore + twice * odd;
            double nextEven = coefficients[k - 1] - evenBefore + twice * even;
            oddBefore = odd;
            odd = nextOdd;
            evenBefore = even;
            even = nextEven;
        }
        return theta * theta * (even - 0.5 * twice * evenBefore + t * (odd - oddBefore));
    }
}
