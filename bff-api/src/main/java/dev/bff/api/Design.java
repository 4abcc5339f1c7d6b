package dev.bff.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apiguardian.api.API;

/** A test at given sample sizes, before any data: the distributions f(x | λ) of its statistic x. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface Design {
    /** Returns the design of a z statistic, which is N(λ, 1). */
    static Design normal(List<EffectScale> effectScales) {
        return new StandardNormalDesign(List.copyOf(effectScales));
    }

    /** Returns the design of a t statistic, which is a noncentral t with these degrees of freedom and the non-centrality λ. */
    static Design student(double df, List<EffectScale> effectScales) {
        return new StudentDesign(df, List.copyOf(effectScales));
    }

    /** Returns the degrees of freedom, if the statistic is a noncentral t. Selection models and sequential plans are then exact. */
    default OptionalDouble degreesOfFreedom() {
        return OptionalDouble.empty();
    }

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

    /** Returns a sentence that says how it only approximates the statistic's distribution, if it does. Every output states it, before the data too. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    default Optional<String> approximation() {
        return Optional.empty();
    }
}
