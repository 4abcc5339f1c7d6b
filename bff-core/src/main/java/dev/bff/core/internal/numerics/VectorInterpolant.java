package dev.bff.core.internal.numerics;

import com.google.common.base.Suppliers;
import dev.bff.api.InvalidInputException;
import dev.bff.core.PluginException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Several costly smooth functions of one number, which are computed together, answered from polynomials whose error is controlled.
 *
 * <p>The line is cut into panels of width 1 in s = asinh x. A panel is fitted at Chebyshev points when it is first entered, and halved until the last
 * coefficients of every function are within the tolerance, relative to max(1, |value|). Where that fails, as at a corner or at the end of the domain, the
 * functions themselves answer. A polynomial depends only on its panel, so threads share an instance, and no value depends on the others that are asked for.
 */
public final class VectorInterpolant {
    private static final Chebyshev RULE = Chebyshev.withoutEnds(20);
    private static final int DEEPEST = 5;

    /** The panels on each side, which reach |x| = 10¹⁰. */
    private static final int ROOTS = 24;

    /** The share of the tolerance that the last three coefficients may reach together. Interpolation errs by about twice the next one. */
    private static final double SHARE = 0.25;

    private final DoubleFunction<double[]> functions;
    private final double tolerance;
    private final List<Supplier<Panel>> roots;

    /** Takes what gives all the values at one x. It may throw outside its domain. */
    public VectorInterpolant(DoubleFunction<double[]> functions, double tolerance) {
        this.functions = functions;
        this.tolerance = tolerance;
        roots = IntStream.range(-ROOTS, ROOTS)
                .mapToObj(start -> panel(start + 0.5, 0.5, 0))
                .toList();
    }

    /** Row k of its series holds each function's coefficient of Tₖ. It has either that or two halves, or at the greatest depth neither. */
    private static final class Panel {
        final double middle;
        final double half;
        final double[][] series;
        final List<Supplier<Panel>> halves;

        Panel(double middle, double half, double[][] series, List<Supplier<Panel>> halves) {
            this.middle = middle;
            this.half = half;
            this.series = series;
            this.halves = halves;
        }
    }

    private Supplier<Panel> panel(double middle, double half, int depth) {
        return Suppliers.memoize(() -> {
            double[][] series = fitted(middle, half);
            return new Panel(
                    middle,
                    half,
                    series,
                    series.length > 0 || depth == DEEPEST
                            ? List.of()
                            : List.of(
                                    panel(middle - half / 2, half / 2, depth + 1),
                                    panel(middle + half / 2, half / 2, depth + 1)));
        });
    }

    /** Returns the series, or none if a function misses the tolerance or has no value somewhere on the panel. */
    private double[][] fitted(double middle, double half) {
        double[][] values;
        try {
            values = Arrays.stream(RULE.sample(t -> Math.sinh(middle + half * t)))
                    .mapToObj(functions)
                    .toArray(double[][]::new);
        } catch (InvalidInputException | ArithmeticException | PluginException notOnAllOfIt) {
            return new double[0][];
        }
        int degree = RULE.degree();
        double[][] series = new double[degree + 1][values[0].length];
        for (int j = 0; j < values[0].length; j++) {
            int function = j;
            double[] own =
                    Arrays.stream(values).mapToDouble(row -> row[function]).toArray();
            double[] coefficients = RULE.coefficients(own);
            DoubleSummaryStatistics range = Arrays.stream(own).summaryStatistics();
            double smallest = Math.max(1, Math.max(range.getMin(), -range.getMax()));
            double last = Math.abs(coefficients[degree])
                    + Math.abs(coefficients[degree - 1])
                    + Math.abs(coefficients[degree - 2]);
            if (!(last <= SHARE * tolerance * smallest)) {
                return new double[0][];
            }
            for (int k = 0; k <= degree; k++) {
                series[k][j] = coefficients[k];
            }
        }
        return series;
    }

    /** Returns every function's value at x. */
    public double[] at(double x) {
        double size = Math.abs(x);
        double s = Math.copySign(Math.log1p(size + size * size / (1 + Math.sqrt(1 + size * size))), x);
        if (!(Math.abs(s) < ROOTS)) {
            return functions.apply(x);
        }
        Panel panel = roots.get(ROOTS + (int) Math.floor(s)).get();
        while (!panel.halves.isEmpty()) {
            panel = panel.halves.get(s < panel.middle ? 0 : 1).get();
        }
        return panel.series.length == 0 ? functions.apply(x) : sum(panel.series, (s - panel.middle) / panel.half);
    }

    /** The polynomials come from Tₖ₊₁ = 2t Tₖ − Tₖ₋₁, once for all the functions. */
    private static double[] sum(double[][] series, double t) {
        double[] values = series[0].clone();
        double before = 1;
        double polynomial = t;
        for (int k = 1; k < series.length; k++) {
            double[] row = series[k];
            for (int j = 0; j < values.length; j++) {
                values[j] += polynomial * row[j];
            }
            double next = 2 * t * polynomial - before;
            before = polynomial;
            polynomial = next;
        }
        return values;
    }
}
