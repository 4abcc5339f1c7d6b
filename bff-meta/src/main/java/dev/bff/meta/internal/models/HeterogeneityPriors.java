package dev.bff.meta.internal.models;

import dev.bff.api.Combination;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The priors of τ that the built-in poolings offer. */
final class HeterogeneityPriors {
    /** The usual scale for Cohen's d (van Erp et al., 2017). */
    private static final double USUAL_FOR_D = 0.15;

    private static final Parameter FAMILY = Parameter.choice(
                    "heterogeneity_prior",
                    "the prior of τ, the standard deviation of the studies' effects",
                    "inverse-gamma",
                    "half-cauchy",
                    "half-normal",
                    "fixed")
            .withDefault(0);
    private static final Parameter SCALE = Parameter.number(
                    "heterogeneity_scale",
                    "that prior's scale, in the effect's unit; by default the usual one for the unit")
            .atLeast(1e-30)
            .atMost(1e30)
            .optional();

    static final List<Parameter> PARAMETERS = List.of(FAMILY, SCALE);

    private HeterogeneityPriors() {}

    static Combination combination(Values given, EffectScale effects, double chanceOfEqualEffects) {
        Values values = given.has(SCALE)
                ? given
                : given.with(SCALE, effects.usualHeterogeneity().orElse(USUAL_FOR_D));
        if (!given.has(SCALE) && effects.usualHeterogeneity().isEmpty()) {
            values = values.assuming("No scale of heterogeneity is usual for " + effects.unit()
                    + ", so 0.15 was assumed, which suits Cohen's d. {{heterogeneity_scale}} sets another.");
        }
        return Combination.varying(new Combination.Heterogeneity(
                        prior(values.choice(FAMILY), values.get(SCALE)), chanceOfEqualEffects))
                .using(values);
    }

    private static Distribution prior(String family, double scale) {
        DoubleUnaryOperator density =
                switch (family) {
                    case "half-cauchy" -> y -> -Math.log(Math.PI / 2 * (1 + y * y));
                    case "half-normal" -> y -> 0.5 * (Math.log(2 / Math.PI) - y * y);
                    default -> y -> y > 0 ? -2 * Math.log(y) - 1 / y : Double.NEGATIVE_INFINITY;
                };
        return family.equals("fixed")
                ? Distribution.discrete(List.of(scale), List.of(1.0))
                : Distribution.continuous(0, scale, density).between(0, Double.POSITIVE_INFINITY);
    }
}
