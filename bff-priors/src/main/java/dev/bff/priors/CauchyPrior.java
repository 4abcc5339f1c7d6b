package dev.bff.priors;

import dev.bff.api.BuiltIn;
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
public final class CauchyPrior implements ScalePrior, BuiltIn {
    @Override
    public String id() {
        return "cauchy";
    }

    @Override
    public String description() {
        return "Cauchy (JZS) prior, centred on zero with scale ω";
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public Placement placement() {
        return Placement.MEDIAN;
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        return x -> -Math.log(Math.PI * (1 + x * x));
    }
}
