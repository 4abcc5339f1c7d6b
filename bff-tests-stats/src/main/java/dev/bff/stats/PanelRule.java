package dev.bff.stats;

import java.util.stream.IntStream;

/** The Gauss–Legendre rule on the panel from 0 to 1, which also gives the integral from 0 up to each of its nodes. */
final class PanelRule {
    static final int NODES = 16;

    static final double[] PLACES = new double[NODES];
    static final double[] WEIGHTS = new double[NODES];

    /** Entry j · NODES + i is the integral from 0 to node i of the polynomial that is 1 at node j and 0 at the others. */
    private static final double[] PARTIAL = new double[NODES * NODES];

    static {
        for (int i = 0; i < NODES; i++) {
            double root = -Math.cos(Math.PI * (i + 0.75) / (NODES + 0.5));
            double slope = 0;
            for (int step = 0; step < 6; step++) {
                double[] legendre = legendre(root);
                slope = NODES * (root * legendre[NODES] - legendre[NODES - 1]) / (root * root - 1);
                root -= legendre[NODES] / slope;
            }
            PLACES[i] = (1 + root) / 2;
            WEIGHTS[i] = 1 / ((1 - root * root) * slope * slope);
        }
        for (int j = 0; j < NODES; j++) {
            double[] atSource = legendre(2 * PLACES[j] - 1);
            for (int i = 0; i < NODES; i++) {
                double[] atEnd = legendre(2 * PLACES[i] - 1);
                PARTIAL[j * NODES + i] = WEIGHTS[j]
                        * (PLACES[i]
                                + IntStream.range(1, NODES)
                                        .mapToDouble(m -> atSource[m] * (atEnd[m + 1] - atEnd[m - 1]) / 2)
                                        .sum());
            }
        }
    }

    private PanelRule() {}

    /** Returns the Legendre polynomials at x, up to the degree of the rule. */
    private static double[] legendre(double x) {
        double[] values = new double[NODES + 1];
        values[0] = 1;
        values[1] = x;
        for (int m = 1; m < NODES; m++) {
            values[m + 1] = ((2 * m + 1) * x * values[m] - m * values[m - 1]) / (m + 1);
        }
        return values;
    }

    /** Adds the integral up to each node, and returns that over the whole panel. Four sums run at once, which the processor overlaps. */
    static double addPartialIntegrals(double[] sums, double[] integrand) {
        for (int i = 0; i < NODES; i += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int j = 0; j < NODES; j++) {
                int entry = j * NODES + i;
                a += PARTIAL[entry] * integrand[j];
                b += PARTIAL[entry + 1] * integrand[j];
                c += PARTIAL[entry + 2] * integrand[j];
                d += PARTIAL[entry + 3] * integrand[j];
            }
            sums[i] += a;
            sums[i + 1] += b;
            sums[i + 2] += c;
            sums[i + 3] += d;
        }
        double whole = 0;
        for (int j = 0; j < NODES; j++) {
            whole += WEIGHTS[j] * integrand[j];
        }
        return whole;
    }
}
