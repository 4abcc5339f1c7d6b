package dev.bff.api;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A prior that ω only stretches: λ is λ(ω) times a variable whose density is fixed.
 *
 * <p>The author writes that one density. The framework supplies sides, quantiles, placement by the median and the fast
 * path. Register it as a {@link Prior}.
 */
public interface ScalePrior extends Prior {
    /**
     * Returns the log density of λ where λ(ω) = 1.
     *
     * <p>It integrates to 1 over the whole support. A signed prior is symmetric, so either kind is only asked about
     * positive values. Return negative infinity where the density is 0.
     */
    DoubleUnaryOperator unitLogDensity(PriorRequest request);

    /** Returns the positive points where the unit density jumps or has a corner. The ends of its range need none. */
    default List<Double> breakpoints(PriorRequest request) {
        return List.of();
    }

    @Override
    default Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        if (omega == 0) {
            return Distribution.discrete(List.of(0.0), List.of(1.0));
        }
        DoubleUnaryOperator unit = unitLogDensity(request);
        double size = scale.noncentrality(omega);
        var corners = new ArrayList<Double>();
        breakpoints(request).forEach(point -> corners.addAll(List.of(-size * point, size * point)));
        return Distribution.continuous(0, size, x -> unit.applyAsDouble(Math.abs(x)))
                .between(support() == Support.SIGNED ? Double.NEGATIVE_INFINITY : 0, Double.POSITIVE_INFINITY)
                .withBreakpoints(corners);
    }
}
