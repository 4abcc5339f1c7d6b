package dev.bff.priors;

import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * Density 1 / 2s on [−s, s], with s = λ(ω), and so 1 / s on [0, s] if one-sided.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class UniformPrior extends DeclaredPrior implements ScalePrior {

    /** Makes the prior. */
    public UniformPrior() {
        super("uniform", "Flat prior on the effects from −ω to ω", Support.SIGNED, Placement.SCALE);
    }

    @Override
    public Optional<String> placementInWords() {
        return Optional.of("largest size");
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        double logHalf = Math.log(0.5);
        return x -> x <= 1 ? logHalf : Double.NEGATIVE_INFINITY;
    }
}
