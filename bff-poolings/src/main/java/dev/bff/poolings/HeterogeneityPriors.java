package dev.bff.poolings;

import dev.bff.api.Distribution;
import dev.bff.api.Parameter;
import dev.bff.api.Unknown;
import dev.bff.api.Values;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The priors of τ that the built-in poolings offer. */
final class HeterogeneityPriors {
    static final String FEATURE = "heterogeneity";
    /** The τ of studies that share one effect. */
    static final Unknown NONE = Unknown.heterogeneity(Distribution.discrete(List.of(0.0), List.of(1.0)));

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

    static Values withScale(Values given, Conventions conventions) {
        return conventions.orUsual(given, SCALE, conventions.heterogeneity(), FEATURE);
    }

    /** Returns the prior of τ, for values that have their scale. */
    static Distribution prior(Values values) {
        double scale = values.get(SCALE);
        return switch (values.choice(FAMILY)) {
            case "fixed" -> Distribution.discrete(List.of(scale), List.of(1.0));
            case "half-cauchy" -> halfCauchy(scale);
            case "half-normal" -> positive(scale, y -> 0.5 * (Math.log(2 / Math.PI) - y * y));
            default -> positive(scale, y -> y > 0 ? -2 * Math.log(y) - 1 / y : Double.NEGATIVE_INFINITY);
        };
    }

    static Distribution halfCauchy(double scale) {
        return positive(scale, y -> -Math.log(Math.PI / 2 * (1 + y * y)));
    }

    static Distribution positive(double scale, DoubleUnaryOperator standardLogDensity) {
        return Distribution.continuous(0, scale, standardLogDensity).between(0, Double.POSITIVE_INFINITY);
    }
}
