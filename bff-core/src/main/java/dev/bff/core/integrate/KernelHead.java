package dev.bff.core.integrate;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial that stands for the kernel near v = 0.
 *
 * <p>A prior that is positive at 0 has a long left tail in log v, over which the kernel barely moves. With the kernel
 * as a polynomial there, that whole tail is a few products with the prior's tabulated moments. An even kernel is fitted
 * in v², and the same terms then reach ten times as far.
 */
final class KernelHead {
    /** The terms of the polynomial. More would reach farther from 0 and cost more in every sum; the fit is checked either way. */
    static final int TERMS = 9;

    /** A fit that fails is tried on ever shorter stretches so many times, and the sums then do without it. */
    private static final int TRIES = 4;

    /** Chebyshev points on [0, 1], and three between them at which the fit is tested. */
    private static final double[] NODES =
            IntStream.range(0, TERMS).mapToDouble(KernelHead::chebyshev).toArray();

    private static final double[] PROBES = {chebyshev(0.5), chebyshev(3.5), chebyshev(6.5)};

    /** The node of the coarsest level at which it ends. */
    private final int endNode;

    private final double end;
    private final int power;
    private final double[] coefficients = new double[TERMS];

    private KernelHead(DoubleUnaryOperator kernel, int endNode, int power) {
        this.endNode = endNode;
        this.power = power;
        end = Math.exp(endNode * Lattice.step(0));
        double[] divided = new double[TERMS];
        for (int i = 0; i < TERMS; i++) {
            divided[i] = kernel.applyAsDouble(place(NODES[i]));
        }
        for (int order = 1; order < TERMS; order++) {
            for (int i = TERMS - 1; i >= order; i--) {
                divided[i] = (divided[i] - divided[i - 1]) / (NODES[i] - NODES[i - order]);
            }
        }
        for (int i = TERMS - 1; i >= 0; i--) {
            for (int term = TERMS - 1; term >= 0; term--) {
                coefficients[term] = (term > 0 ? coefficients[term - 1] : divided[i]) - NODES[i] * coefficients[term];
            }
        }
    }

    /** Returns the v at which the polynomial's variable has this value. */
    private double place(double share) {
        return end * (power == 2 ? Math.sqrt(share) : share);
    }

    private static double chebyshev(double index) {
        return 0.5 - 0.5 * Math.cos(Math.PI * index / (TERMS - 1));
    }

    /**
     * Returns a polynomial in v or v² with this relative accuracy, or null if none fits.
     *
     * @param logGuess the log of the v up to which it should reach; it may end somewhat sooner
     */
    static @Nullable KernelHead fit(DoubleUnaryOperator kernel, int power, double logGuess, double accuracy) {
        int endNode = (int) Math.floor(logGuess / Lattice.step(0));
        for (int tried = 0; tried < TRIES; tried++, endNode -= 3) {
            var head = new KernelHead(kernel, endNode, power);
            boolean fits = true;
            for (double probe : PROBES) {
                fits &= Math.abs(head.at(probe) / kernel.applyAsDouble(head.place(probe)) - 1) <= accuracy / 2;
            }
            if (fits) {
                return head;
            }
        }
        return null;
    }

    private double at(double share) {
        double value = 0;
        for (int term = TERMS - 1; term >= 0; term--) {
            value = value * share + coefficients[term];
        }
        return value;
    }

    /** Returns the first node of a level that it does not stand for. */
    int endNode(int level) {
        return endNode << level;
    }

    /** Returns the polynomial's terms at each of the four nodes before that one. */
    double[][] termsBefore(int level) {
        double[][] terms = {new double[TERMS], new double[TERMS], new double[TERMS], new double[TERMS]};
        for (int part = 0; part < 4; part++) {
            double share = 1 / Lattice.growth(level)[power * (4 - part)];
            double raised = 1;
            for (int term = 0; term < TERMS; term++, raised *= share) {
                terms[part][term] = coefficients[term] * raised;
            }
        }
        return terms;
    }

    /** Returns the terms' products with the moments at one position of a row. Written out, they need one check of bounds. */
    static double dot(double[] terms, double[] moments, int position) {
        int i = position * TERMS;
        return terms[8] * moments[i + 8]
                + terms[0] * moments[i]
                + terms[1] * moments[i + 1]
                + (terms[2] * moments[i + 2] + terms[3] * moments[i + 3] + terms[4] * moments[i + 4])
                + (terms[5] * moments[i + 5] + terms[6] * moments[i + 6] + terms[7] * moments[i + 7]);
    }
}
