package dev.bff.api;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/** The usual priors of a model's {@linkplain Unknown unknowns}, each with a mass of 1. */
@API(status = API.Status.MAINTAINED, since = "0.3.0")
public final class UsualPriors {
    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private UsualPriors() {}

    /** Returns the prior that is sure of one value. Such an unknown does not count among a model's four. */
    public static Distribution fixed(double value) {
        return Distribution.discrete(List.of(value), List.of(1.0));
    }

    /** Returns the normal distribution. */
    public static Distribution.Continuous normal(double mean, double standardDeviation) {
        return Distribution.continuous(mean, standardDeviation, y -> -0.5 * y * y - LOG_ROOT_TWO_PI);
    }

    /** Returns the distribution of the size of a normal variable about 0. */
    public static Distribution.Continuous halfNormal(double scale) {
        return positive(scale, y -> 0.5 * (Math.log(2 / Math.PI) - y * y));
    }

    /** Returns the distribution of the size of a Cauchy variable about 0. The scale is its median. */
    public static Distribution.Continuous halfCauchy(double scale) {
        return positive(scale, y -> -Math.log(Math.PI / 2 * (1 + y * y)));
    }

    /** Returns the exponential distribution. */
    public static Distribution.Continuous exponential(double mean) {
        return positive(mean, y -> -y);
    }

    /** Returns the distribution whose density is proportional to x^−(shape + 1) exp(−scale / x). */
    public static Distribution.Continuous inverseGamma(double shape, double scale) {
        double logConstant = -logGamma(shape);
        // Its mass lies about scale / shape, which for a large shape is far below the scale.
        double divisor = Math.max(1, shape);
        return positive(
                scale / divisor,
                y -> y > 0
                        ? logConstant + shape * Math.log(divisor / y) - Math.log(y) - divisor / y
                        : Double.NEGATIVE_INFINITY);
    }

    /** Returns the distribution that is flat between two values. */
    public static Distribution.Continuous uniform(double from, double to) {
        return Distribution.continuous(from, to - from, y -> 0).between(from, to);
    }

    /** Returns the distribution on (0, 1) whose density is proportional to x^(a − 1) (1 − x)^(b − 1). */
    public static Distribution.Continuous beta(double a, double b) {
        double logConstant = logGamma(a + b) - logGamma(a) - logGamma(b);
        return Distribution.continuous(
                        0,
                        1,
                        x -> x > 0 && x < 1
                                ? logConstant + (a - 1) * Math.log(x) + (b - 1) * Logarithms.log1p(-x)
                                : Double.NEGATIVE_INFINITY)
                .between(0, 1);
    }

    private static Distribution.Continuous positive(double scale, DoubleUnaryOperator standardLogDensity) {
        return Distribution.continuous(0, scale, standardLogDensity).between(0, Double.POSITIVE_INFINITY);
    }

    private static double logGamma(double shape) {
        if (!(shape > 0 && shape < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("A shape must be positive, not " + shape);
        }
        return (shape - 0.5) * Math.log(shape) - shape + LOG_ROOT_TWO_PI + Logarithms.stirlingRemainder(shape);
    }
}
