package dev.bff.core.internal.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Maximization in one variable. */
public final class Maximum {
    private static final double SPACING = 0.004;

    private Maximum() {}

    /** Returns a local maximum between two points, by Brent's method from a start. */
    public static double between(DoubleUnaryOperator f, double from, double start, double to, double accuracy) {
        return new BrentOptimizer(1e-15, accuracy)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(f::applyAsDouble),
                        GoalType.MAXIMIZE,
                        new SearchInterval(from, to, start))
                .getPoint();
    }

    /**
     * Returns a local maximum to about ten digits, for a function that changes on a scale of 1.
     *
     * <p>Comparing values can only give half of a double's digits. So Brent's method gets close, and the root of the
     * slope of a quartic through five points finishes.
     */
    public static double precisely(DoubleUnaryOperator f, double from, double start, double to) {
        double near = between(f, from, start, to, SPACING / 4);
        double centre = f.applyAsDouble(near);
        double left = f.applyAsDouble(near - SPACING) - centre;
        double right = f.applyAsDouble(near + SPACING) - centre;
        double farLeft = f.applyAsDouble(near - 2 * SPACING) - centre;
        double farRight = f.applyAsDouble(near + 2 * SPACING) - centre;
        double first = (8 * (right - left) - (farRight - farLeft)) / 12;
        double second = (16 * (right + left) - (farRight + farLeft)) / 12;
        double third = (farRight - farLeft) / 2 - (right - left);
        double fourth = farRight + farLeft - 4 * (right + left);
        double x = 0;
        for (int step = 0; step < 4; step++) {
            x -= (first + x * (second + x * (third / 2 + x * fourth / 6))) / (second + x * (third + x * fourth / 2));
        }
        boolean smooth = second < 0 && Math.abs(fourth) < 1e-3 * -second && Math.abs(x) < 2;
        return smooth ? near + x * SPACING : between(f, from, near, to, 1e-10);
    }
}
