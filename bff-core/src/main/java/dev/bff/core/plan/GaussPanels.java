package dev.bff.core.plan;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The Gauss–Legendre rule of eight points, on equal panels. It integrates a normal density to 1e-10 on panels 2.5 standard deviations wide. */
final class GaussPanels {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);

    private GaussPanels() {}

    /** Returns the integral, on panels of at most this width, or 0 if the range is empty. */
    static double sum(DoubleUnaryOperator f, double from, double to, double width) {
        int panels = to > from ? (int) Math.ceil((to - from) / width) : 0;
        double half = 0.5 * (to - from) / panels;
        double sum = 0;
        for (int panel = 0; panel < panels; panel++) {
            double middle = from + (2 * panel + 1) * half;
            for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
                sum += half * RULE.getWeight(i) * f.applyAsDouble(middle + half * RULE.getPoint(i));
            }
        }
        return sum;
    }
}
