package dev.bff.api;

import org.apiguardian.api.API;

/**
 * The integrals of one likelihood ratio against many priors. The ratio has one peak and falls to 0 far from it, and
 * each prior has mass 1 and names its peaks. Both are in one variable, a multiple of λ that is chosen so that studies
 * with the same prior and ω get the same object, which can then key a cache. The framework implements this interface;
 * an instance is for one thread.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface PriorAverage {
    /** Returns the log ratio. */
    double logRatio(double place);

    /** Returns the ratio's peak, located to within its width. */
    Peak peak();

    /** Returns the integral against one prior, taken on its own by {@link Integrator#integrate}. */
    Integral integrateAlone(Distribution.Continuous prior);
}
