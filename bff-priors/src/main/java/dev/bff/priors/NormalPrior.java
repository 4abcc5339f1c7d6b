package dev.bff.priors;

import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * Density exp(−λ² / 2s²) / (s √(2π)), with standard deviation s = λ(ω).
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class NormalPrior extends DeclaredPrior implements ScalePrior {

    /** Makes the prior. */
    public NormalPrior() {
        super("normal", "Normal (g) prior, centred on zero", Support.SIGNED, Placement.STANDARD_DEVIATION);
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        double atZero = -0.5 * Math.log(2 * Math.PI);
        return x -> atZero - 0.5 * x * x;
    }
}
