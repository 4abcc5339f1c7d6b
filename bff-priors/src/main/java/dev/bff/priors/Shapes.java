package dev.bff.priors;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import java.util.List;
import java.util.OptionalDouble;

/** The shape parameters that several families share, and the moment estimator of ν. */
final class Shapes {
    /** Below 0.1, a share of the mass that matters lies beyond the largest double. */
    static final Parameter NU = Parameter.number("nu", "the shape ν; a larger one gathers the mass near the mode")
            .atLeast(0.1)
            .atMost(1e6)
            .withAliases("ν")
            .withDefault(9);

    static final Parameter MOMENT_ORDER = Parameter.number(
                    "moment_order", "the order r; a larger one gathers the mass near the mode")
            .atLeast(0.001)
            .atMost(1e6)
            .withDefault(1);

    static final Parameter WIDTH = Parameter.number("width", "the prior's scale, in units of ω")
            .atLeast(1e-100)
            .atMost(1e100);

    private Shapes() {}

    /** Returns 4 + 2 mean² / variance, the ν at which an inverse-gamma variable has these two moments. */
    static OptionalDouble estimateNu(List<Double> squaredEffects) {
        double mean = squaredEffects.stream().mapToDouble(x -> x).average().orElse(0);
        double relativeVariance = squaredEffects.stream()
                .mapToDouble(x -> (x / mean - 1) * (x / mean - 1))
                .average()
                .orElse(0);
        double nu = 4 + 2 / relativeVariance;
        if (!NU.allows(nu)) {
            String reason = squaredEffects.size() < 2 ? "one study" : "studies whose effects have the same size";
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    NU.name(),
                    "nu cannot be estimated by moments from " + reason + ": give a number, such as 9.");
        }
        return OptionalDouble.of(nu);
    }
}
