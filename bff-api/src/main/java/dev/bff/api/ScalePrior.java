package dev.bff.api;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * A prior that ω only stretches: λ is λ(ω) times a variable whose density is fixed.
 *
 * <p>The author writes that one density. The framework supplies sides, quantiles, placement by the median and the fast
 * path. Register it as a {@link Prior}.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface ScalePrior extends Prior {
    /**
     * Returns the log density of λ where λ(ω) = 1.
     *
     * <p>It integrates to 1 over the whole support. A signed prior is symmetric, so either kind is only asked about
     * positive values. Return negative infinity where the density is 0. It may end, jump and have corners.
     */
    DoubleUnaryOperator unitLogDensity(PriorRequest request);

    @Override
    default Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        if (omega == 0) {
            return Distribution.discrete(List.of(0.0), List.of(1.0));
        }
        DoubleUnaryOperator unit = unitLogDensity(request);
        return Distribution.continuous(0, scale.noncentrality(omega), x -> unit.applyAsDouble(Math.abs(x)))
                .between(support() == Support.SIGNED ? Double.NEGATIVE_INFINITY : 0, Double.POSITIVE_INFINITY);
    }
}
