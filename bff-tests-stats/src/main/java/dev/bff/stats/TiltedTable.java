package dev.bff.stats;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A short distribution of counts, listed, so that its mean of e^(kθ) is a polynomial in e^θ and e^−θ about its mode.
 * Every term is positive, so nothing cancels.
 *
 * @param above the probabilities from the mode upwards, relative to the mode's and padded to a multiple of four
 * @param below the same downwards
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once built.
record TiltedTable(long mode, double[] above, double[] below, double total) {

    /** A distribution with more counts than this costs less to sum outwards from its largest term. */
    private static final int LONGEST = 400;

    /** No power of e^θ may exceed this in log. A probability that has underflowed then adds nothing. */
    private static final double LARGEST_POWER = 600;

    /** Returns the table, or null if it would be too long. The function gives f(k + 1) / f(k). */
    static @Nullable TiltedTable of(long smallest, long largest, long mode, DoubleUnaryOperator growth) {
        if (largest - smallest > LONGEST) {
            return null;
        }
        double[] above = running((int) (largest - mode), i -> growth.applyAsDouble((double) (mode + i)));
        double[] below = running((int) (mode - smallest), i -> 1 / growth.applyAsDouble((double) (mode - i - 1)));
        return new TiltedTable(mode, above, below, polynomial(above, 1) + polynomial(below, 1) - 1);
    }

    private static double[] running(int steps, IntToDoubleFunction factor) {
        double[] products = new double[steps / 4 * 4 + 4];
        products[0] = 1;
        for (int i = 0; i < steps && products[i] > 1e-290; i++) {
            products[i + 1] = products[i] * factor.applyAsDouble(i);
        }
        return products;
    }

    boolean reaches(double theta) {
        return Math.abs(theta) * (theta > 0 ? above : below).length < LARGEST_POWER;
    }

    /** Returns the log of e^(count · θ) over the mean of e^(kθ). */
    double logRatio(double count, double theta) {
        double odds = Math.exp(theta);
        return (count - mode) * theta - Math.log((polynomial(above, odds) + polynomial(below, 1 / odds) - 1) / total);
    }

    /** Horner's rule in x⁴, four times over, which the processor overlaps. */
    private static double polynomial(double[] coefficients, double x) {
        double fourth = x * x * (x * x);
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = coefficients.length - 4; i >= 0; i -= 4) {
            a = a * fourth + coefficients[i];
            b = b * fourth + coefficients[i + 1];
            c = c * fourth + coefficients[i + 2];
            d = d * fourth + coefficients[i + 3];
        }
        return a + x * (b + x * (c + x * d));
    }
}
