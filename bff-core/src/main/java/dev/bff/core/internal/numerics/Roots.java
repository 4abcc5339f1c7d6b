package dev.bff.core.internal.numerics;

import dev.bff.api.Peak;
import java.util.HashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * Root finding by Brent's method, which keeps a bracket, so that a root is within the accuracy that was asked for.
 */
public final class Roots {
    private Roots() {}

    /** Returns a root between two points at which f has opposite signs, to within the absolute accuracy. */
    public static double between(DoubleUnaryOperator f, double from, double to, double accuracy) {
        // An infinite value has a sign but would derail the interpolation.
        return new BrentSolver(1e-15, accuracy, 0)
                .findRoot(x -> Math.max(-1e300, Math.min(1e300, f.applyAsDouble(x))), from, to);
    }

    /** Returns the root of an increasing function, walking from a start in steps that double. */
    public static double ofIncreasing(DoubleUnaryOperator f, double start, double firstStep, double accuracy) {
        int side = f.applyAsDouble(start) < 0 ? 1 : -1;
        double near = start;
        for (double step = firstStep; Double.isFinite(near + side * step); step *= 2) {
            double far = near + side * step;
            if (side * f.applyAsDouble(far) >= 0) {
                return between(f, Math.min(near, far), Math.max(near, far), accuracy);
            }
            near = far;
        }
        throw new ArithmeticException("No root was found from " + start);
    }

    /**
     * Returns a quantile of a distribution that is roughly normal. On the scale of normal scores its distribution function is then nearly a
     * straight line, which takes half as many of its values.
     *
     * @param guess roughly its centre and its standard deviation
     */
    public static double quantile(DoubleUnaryOperator distribution, double probability, Peak guess, double accuracy) {
        double wanted = score(probability);
        var known = new HashMap<Double, Double>();
        DoubleUnaryOperator excess =
                x -> known.computeIfAbsent(x, at -> score(distribution.applyAsDouble(at)) - wanted);
        double start = guess.location() + wanted * guess.width();
        // The excess is the distance to the root in standard deviations, so a step a third longer usually brackets it.
        double step = guess.width() * Math.min(2, 0.01 + 1.3 * Math.abs(excess.applyAsDouble(start)));
        return ofIncreasing(excess, start, step, accuracy);
    }

    private static double score(double probability) {
        return -Math.sqrt(2) * InverseErfc.value(2 * Math.max(Double.MIN_NORMAL, Math.min(1 - 1e-16, probability)));
    }
}
