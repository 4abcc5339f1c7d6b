package dev.bff.poolings;

import dev.bff.api.Distribution;
import dev.bff.api.Parameter;
import dev.bff.api.Unknown;
import dev.bff.api.UsualPriors;
import dev.bff.api.Values;
import java.util.List;

/** The priors of τ that the built-in poolings offer. */
final class HeterogeneityPriors {
    static final String FEATURE = "heterogeneity";
    /** The τ of studies that share one effect. */
    static final Unknown NONE = Unknown.heterogeneity(UsualPriors.fixed(0));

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
    private static final Parameter SHAPE = Parameter.number(
                    "heterogeneity_shape", "the shape of the inverse-gamma prior of τ; by default 1")
            .atLeast(0.5)
            .atMost(1000)
            .optional()
            .asFallback();

    static final List<Parameter> PARAMETERS = List.of(FAMILY, SCALE, SHAPE);

    private HeterogeneityPriors() {}

    static Values withScale(Values given, Conventions conventions) {
        return conventions.orUsual(given, SCALE, conventions.heterogeneity(), FEATURE);
    }

    /** Returns the prior of τ, for values that have their scale. */
    static Distribution prior(Values values) {
        double scale = values.get(SCALE);
        return switch (values.choice(FAMILY)) {
            case "fixed" -> UsualPriors.fixed(scale);
            case "half-cauchy" -> UsualPriors.halfCauchy(scale);
            case "half-normal" -> UsualPriors.halfNormal(scale);
            default -> UsualPriors.inverseGamma(values.has(SHAPE) ? values.get(SHAPE) : 1, scale);
        };
    }

    /** Returns the parameters that the chosen family does not have. */
    static List<Parameter> ignored(Values values) {
        return values.choice(FAMILY).equals("inverse-gamma") ? List.of() : List.of(SHAPE);
    }
}
