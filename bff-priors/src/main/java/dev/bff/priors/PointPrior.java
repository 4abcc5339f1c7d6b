package dev.bff.priors;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import java.util.List;
import org.apiguardian.api.API;

/**
 * P(λ = s) = P(λ = −s) = ½, with s = λ(ω).
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class PointPrior extends DeclaredPrior {

    /** Makes the prior. */
    public PointPrior() {
        super("point", "Point prior: the effect is exactly ±ω", Support.SIGNED, Placement.MODE);
    }

    @Override
    public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        double size = scale.noncentrality(omega);
        return Distribution.discrete(List.of(-size, size), List.of(0.5, 0.5));
    }
}
