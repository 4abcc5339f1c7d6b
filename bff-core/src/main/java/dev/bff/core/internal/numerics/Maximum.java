package dev.bff.core.internal.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Maximization in one variable, by Brent's method of golden sections and parabolas.
 */
public final class Maximum {

    /** Golden sections alone would narrow any range of doubles to its last digit with fewer values. */
    private static final int MOST_VALUES = 5000;

    private Maximum() {}

    /** Returns a local maximum between two points, by Brent's method from a start. */
    public static double between(DoubleUnaryOperator f, double from, double start, double to, double accuracy) {
        return new BrentOptimizer(1e-15, accuracy)
                .optimize(
                        new MaxEval(MOST_VALUES),
                        new UnivariateObjectiveFunction(f::applyAsDouble),
                        GoalType.MAXIMIZE,
                        new SearchInterval(from, to, start))
                .getPoint();
    }
}
