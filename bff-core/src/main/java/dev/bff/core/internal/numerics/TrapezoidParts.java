package dev.bff.core.internal.numerics;

/**
 * Judges the error of a trapezoid sum from its eight interleaved parts, at no further cost.
 *
 * <p>Part k is the sum of the terms whose index is k modulo 8. With F the integrand's Fourier transform, in cycles for
 * each step and with F(0) = 1, Poisson's summation formula says that the sum's relative error is about 2 Re F(1). The
 * parts give F at the multiples of 1/8. For an analytic integrand |F| falls at least geometrically, so |F(1)| is at
 * most about |F(½)|², and at most about |F(⅜)| to the power 8/3.
 *
 * <p>The parts give only the real part of F(½), which vanishes by chance whenever its phase is a right angle. They give
 * all of F(⅜), whose size does not depend on the phase, so both are required to be small.
 */
public final class TrapezoidParts {
    /** The number of parts. The term with the index j belongs to the part {@code j & (COUNT - 1)}. */
    public static final int COUNT = 8;

    private TrapezoidParts() {}

    /** Tells whether the sum at twice the step is within this relative error, so that the sum itself is within its square. */
    public static boolean haveConverged(double[] parts, double coarseError) {
        double even = parts[0] + parts[2] + parts[4] + parts[6];
        double odd = parts[1] + parts[3] + parts[5] + parts[7];
        // These are the sums of part k times the cosine and the sine of 3πk/4.
        double real = parts[0] - parts[4] + (parts[3] + parts[5] - parts[1] - parts[7]) / Math.sqrt(2);
        double imaginary = parts[6] - parts[2] + (parts[1] + parts[3] - parts[5] - parts[7]) / Math.sqrt(2);
        double root = Math.sqrt(coarseError);
        double total = even + odd;
        return Math.abs(even - odd) <= coarseError * total
                && real * real + imaginary * imaginary <= coarseError * root * total * total;
    }
}
