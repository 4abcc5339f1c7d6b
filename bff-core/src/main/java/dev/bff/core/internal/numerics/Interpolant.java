package dev.bff.core.internal.numerics;

import dev.bff.api.Peak;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A costly smooth function on the real line, answered from polynomials whose error is controlled.
 *
 * <p>In s = asinh((x − centre) / width), the line is cut at 0, ±1, ±2, ±4 and so on. A panel is fitted at Chebyshev
 * points when it is first entered, and halved until its last coefficients are negligible. A panel's polynomial depends
 * only on the panel, so threads share an instance without locks: at worst two fit the same one.
 */
public final class Interpolant implements DoubleUnaryOperator {
    /** A panel's degree. The error is checked by the last coefficients, so it only trades fewer panels against cheaper ones. */
    private static final int DEGREE = 18;
    /** After so many halvings a panel is taken to hold a corner or noise, and the function itself answers there. */
    private static final int DEEPEST = 9;
    /** The panels on each side, whose ends double in s. They reach beyond s = 139, which is asinh(1e60). */
    private static final int ROOTS = 12;

    private static final double[] COSINES = IntStream.range(0, 2 * DEGREE)
            .mapToDouble(i -> Math.cos(Math.PI * i / DEGREE))
            .toArray();

    /** The error allowed: so much, and so much more for each unit of the function's size. */
    public record Allowance(double absolute, double relative) {}

    private final UnaryOperator<double[]> function;
    private final Peak frame;
    private final Allowance allowance;
    private final @Nullable Panel[] roots = new Panel[2 * ROOTS];

    /**
     * Wraps a function.
     *
     * @param function gives the values at many points in one call
     * @param frame where the function changes fastest, and over what distance
     */
    public Interpolant(UnaryOperator<double[]> function, Peak frame, Allowance allowance) {
        this.function = function;
        this.frame = frame;
        this.allowance = allowance;
    }

    public static Interpolant of(DoubleUnaryOperator function, Peak frame, Allowance allowance) {
        return new Interpolant(points -> Arrays.stream(points).map(function).toArray(), frame, allowance);
    }

    @Override
    public double applyAsDouble(double x) {
        double y = (x - frame.location()) / frame.width();
        double size = Math.abs(y);
        if (!(size < 1e60)) {
            return function.apply(new double[] {x})[0];
        }
        double s = Math.copySign(Math.log(size + Math.sqrt(size * size + 1)), y);
        int rank = Math.max(0, Math.getExponent(s) + 1);
        int slot = s < 0 ? ROOTS + rank : rank;
        Panel panel = roots[slot];
        if (panel == null) {
            double half = rank == 0 ? 0.5 : Math.scalb(0.25, rank);
            panel = new Panel((s < 0 ? -1 : 1) * (Math.scalb(1.0, rank) - half), half, 0);
            roots[slot] = panel;
        }
        while (panel.coefficients == null && panel.depth < DEEPEST) {
            panel = panel.half(s);
        }
        return panel.coefficients == null
                ? function.apply(new double[] {x})[0]
                : sum(panel.coefficients, (s - panel.middle) / panel.half);
    }

    /** Clenshaw's recurrence. */
    private static double sum(double[] coefficients, double t) {
        double next = 0;
        double afterNext = 0;
        for (int k = coefficients.length - 1; k > 0; k--) {
            double value = coefficients[k] - afterNext + 2 * t * next;
            afterNext = next;
            next = value;
        }
        return coefficients[0] - afterNext + t * next;
    }

    private final class Panel {
        final double middle;
        final double half;
        final int depth;

        /** Null where no polynomial fits. */
        final double @Nullable [] coefficients;

        private final @Nullable Panel[] halves = new Panel[2];

        Panel(double middle, double half, int depth) {
            this.middle = middle;
            this.half = half;
            this.depth = depth;
            double[] points = new double[DEGREE + 1];
            Arrays.setAll(points, i -> frame.location() + frame.width() * Math.sinh(middle + half * COSINES[i]));
            coefficients = fit(function.apply(points));
        }

        Panel half(double s) {
            int side = s < middle ? 0 : 1;
            Panel panel = halves[side];
            if (panel == null) {
                panel = new Panel(middle + (side - 0.5) * half, half / 2, depth + 1);
                halves[side] = panel;
            }
            return panel;
        }
    }

    private double @Nullable [] fit(double[] values) {
        double smallest = values[0] * values[DEGREE] < 0 ? 0 : Double.POSITIVE_INFINITY;
        for (double value : values) {
            smallest = Math.min(smallest, Math.abs(value));
        }
        double allowed = allowance.absolute + allowance.relative * smallest;
        double base = values[DEGREE / 2];
        double[] coefficients = new double[DEGREE + 1];
        for (int k = 0; k <= DEGREE; k++) {
            double sum = 0.5 * (values[0] - base + (k % 2 == 0 ? 1 : -1) * (values[DEGREE] - base));
            for (int i = 1; i < DEGREE; i++) {
                sum += (values[i] - base) * COSINES[i * k % (2 * DEGREE)];
            }
            coefficients[k] = sum * (k % DEGREE == 0 ? 1.0 : 2.0) / DEGREE;
        }
        coefficients[0] += base;
        double tail = Math.abs(coefficients[DEGREE])
                + Math.abs(coefficients[DEGREE - 1])
                + 0.3 * Math.abs(coefficients[DEGREE - 2]);
        return tail <= allowed ? coefficients : null;
    }
}
