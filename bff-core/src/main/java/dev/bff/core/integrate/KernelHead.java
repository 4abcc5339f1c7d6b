package dev.bff.core.integrate;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial that stands for the kernel near v = 0.
 *
 * <p>A prior that is positive at 0 has a long left tail in log v, over which the kernel barely moves. With the kernel
 * as a polynomial there, that whole tail is a few products with the prior's tabulated moments.
 */
final class KernelHead {
    static final int TERMS = 9;

    private static final int TRIES = 3;

    /** Chebyshev points on [0, 1], and three between them at which the fit is tested. */
    private static final double[] NODES =
            IntStream.range(0, TERMS).mapToDouble(KernelHead::chebyshev).toArray();

    private static final double[] PROBES = {chebyshev(0.5), chebyshev(3.5), chebyshev(6.5)};

    private final double end;
    private final double[] coefficients = new double[TERMS];

    private KernelHead(DoubleUnaryOperator kernel, double end) {
        this.end = end;
        double[] divided = new double[TERMS];
        for (int i = 0; i < TERMS; i++) {
            divided[i] = kernel.applyAsDouble(end * NODES[i]);
        }
        for (int order = 1; order < TERMS; order++) {
            for (int i = TERMS - 1; i >= order; i--) {
                divided[i] = (divided[i] - divided[i - 1]) / (NODES[i] - NODES[i - order]);
            }
        }
        for (int i = TERMS - 1; i >= 0; i--) {
            for (int power = TERMS - 1; power >= 0; power--) {
                coefficients[power] =
                        (power > 0 ? coefficients[power - 1] : divided[i]) - NODES[i] * coefficients[power];
            }
        }
    }

    private static double chebyshev(double index) {
        return 0.5 - 0.5 * Math.cos(Math.PI * index / (TERMS - 1));
    }

    /** Returns a polynomial with this relative accuracy from 0 up to the guess or somewhat less, or null if none fits. */
    static @Nullable KernelHead fit(DoubleUnaryOperator kernel, double guess, double accuracy) {
        double end = guess;
        for (int tried = 0; tried < TRIES; tried++, end /= 3) {
            var head = new KernelHead(kernel, end);
            boolean fits = true;
            for (double probe : PROBES) {
                fits &= Math.abs(head.at(probe) / kernel.applyAsDouble(end * probe) - 1) <= accuracy / 2;
            }
            if (fits) {
                return head;
            }
        }
        return null;
    }

    private double at(double share) {
        double value = 0;
        for (int power = TERMS - 1; power >= 0; power--) {
            value = value * share + coefficients[power];
        }
        return value;
    }

    /** Returns the first block of a level that is not wholly covered. */
    int firstBlockBeyond(int level) {
        return (int) Math.floor((Math.log(end) / Lattice.step(level) + 1) / Lattice.BLOCK);
    }

    /** Returns the polynomial's terms at each of the four nodes before that block, one node after another. */
    double[] termsBefore(int level) {
        double[] terms = new double[4 * TERMS];
        for (int part = 0; part < 4; part++) {
            double share = Math.exp((firstBlockBeyond(level) * Lattice.BLOCK - 4 + part) * Lattice.step(level)) / end;
            double raised = 1;
            for (int power = 0; power < TERMS; power++, raised *= share) {
                terms[part * TERMS + power] = coefficients[power] * raised;
            }
        }
        return terms;
    }
}
