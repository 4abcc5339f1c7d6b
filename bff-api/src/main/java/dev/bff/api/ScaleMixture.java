package dev.bff.api;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * The integrals along one study's curve under a smooth scale prior: for each scale s, the integral over v &gt; 0 of
 * K(v) π(v/s) / s.
 *
 * <p>Here v is the effect's size, or its square, and s is proportional to ω, or to ω². In log v, a change of ω only
 * shifts the prior. Both factors have a single peak there, or K rises to a plateau, and K(0) = 1. The mean of two
 * unlike sides may first dip, to no less than ½. The framework implements this interface; an instance is for one thread.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface ScaleMixture {
    /** Returns log K(v): the likelihood ratio, averaged over the sides of the alternative. */
    double logKernel(double v);

    /** Tells whether K is a smooth function of v², as the mean of two sides is. */
    default boolean isEven() {
        return false;
    }

    /** Returns the peak of K in log v, or nothing if K only falls. */
    Optional<Peak> kernelPeak();

    /** Returns a value of log v, to the right of any peak, where log K has fallen by about 2 or has levelled off. */
    double kernelShoulder();

    /** Returns log π. Studies with the same prior get the same object, so it can key a cache. */
    DoubleUnaryOperator logPrior();

    /** Returns the peak of the density of log x, where x has density π. */
    Peak priorPeak();

    /** Returns the integral at one scale, taken on its own by {@link Integrator#integrate}. */
    Integral integrateAlone(double scale);
}
