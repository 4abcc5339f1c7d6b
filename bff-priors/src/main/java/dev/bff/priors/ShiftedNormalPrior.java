package dev.bff.priors;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apiguardian.api.API;

/**
 * The effect θ has the density exp(−(θ − ω)² / 2w²) / (w √(2π)), where w is the {@code width}.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class ShiftedNormalPrior extends DeclaredPrior {

    /** Makes the prior. */
    public ShiftedNormalPrior() {
        super(
                "shifted-normal",
                "Informed normal prior, centred on a signed ω",
                Support.SIGNED,
                Placement.MODE,
                Shapes.WIDTH);
    }

    @Override
    public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        double width = scale.noncentrality(request.values().get(Shapes.WIDTH));
        return Distribution.continuous(scale.noncentrality(omega), width, NormalDistribution.of(0, 1)::logDensity);
    }

    @Override
    public boolean isDirectional() {
        return true;
    }
}
