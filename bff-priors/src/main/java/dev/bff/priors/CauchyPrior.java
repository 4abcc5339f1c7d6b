package dev.bff.priors;

import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * Density 1 / (π s (1 + λ²/s²)), with s = λ(ω), which is also the median of |λ|.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class CauchyPrior extends DeclaredPrior implements ScalePrior {

    /** Makes the prior. */
    public CauchyPrior() {
        super("cauchy", "Cauchy (JZS) prior, centred on zero with scale ω", Support.SIGNED, Placement.MEDIAN);
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        return x -> -Math.log(Math.PI * (1 + x * x));
    }
}
