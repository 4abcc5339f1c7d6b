package dev.bff.priors;

import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * Density exp(−λ/s) / s on λ ≥ 0, with mean s = λ(ω).
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class ExponentialPrior extends DeclaredPrior implements ScalePrior {

    /** Makes the prior. */
    public ExponentialPrior() {
        super("exponential", "Exponential prior", Support.NON_NEGATIVE, Placement.MEAN);
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        return x -> -x;
    }
}
