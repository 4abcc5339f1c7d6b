package dev.bff.priors;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** The gamma density, of which the moment and inverse-moment priors are transformations. */
final class GammaKernel {
    private GammaKernel() {}

    /**
     * Returns the log density of x = y^(1/power), where y is gamma with this shape and rate.
     *
     * <p>The terms that grow with the shape are written relative to x = 1, where they vanish, so a shape of a million
     * loses no digits.
     *
     * @param power 1, 2, −1 or −2
     * @param sides 2 to share the mass between x and −x, else 1
     */
    static DoubleUnaryOperator logDensity(double shape, double rate, int power, int sides) {
        double atOne = GammaDistribution.of(shape, 1 / rate).logDensity(1) + Math.log(Math.abs(power) / (double) sides);
        double exponent = shape * power - 1;
        return x -> {
            double raised = Math.abs(power) == 2 ? x * x : x;
            return atOne + exponent * Math.log(x) - rate * ((power > 0 ? raised : 1 / raised) - 1);
        };
    }
}
