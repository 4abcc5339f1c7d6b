package dev.bff.api;

import java.util.List;
import java.util.OptionalDouble;
import org.apiguardian.api.API;

/** A test at given sample sizes, before any data: the distributions f(x | λ) of its statistic x. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface Design {
    /** Returns the likelihood ratio of an observed statistic. */
    Likelihood likelihood(double statistic);

    /** Returns the ways to turn an effect ω into λ. The first is the default. */
    List<EffectScale> effectScales();

    /** Returns f(x | 0). */
    Distribution nullDistribution();

    /** Returns the number of effects tested at once: the df of a χ² test, or the first df of an F test. */
    default double dimension() {
        return 1;
    }

    /**
     * Returns a rough estimate of λ from the statistic, such as z or χ² itself. Estimating a prior's shape needs it.
     */
    default OptionalDouble estimateNoncentrality(double statistic) {
        return OptionalDouble.empty();
    }
}
