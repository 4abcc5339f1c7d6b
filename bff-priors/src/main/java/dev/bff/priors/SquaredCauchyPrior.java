package dev.bff.priors;

import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/** The square of a Cauchy variable: density 1 / (π √(sλ) (1 + λ/s)), with median s = λ(ω). */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class SquaredCauchyPrior extends DeclaredPrior implements ScalePrior {

    /** Makes the prior. */
    public SquaredCauchyPrior() {
        super(
                "squared-cauchy",
                "Squared-Cauchy prior, the JZS prior of an unsigned test",
                Support.NON_NEGATIVE,
                Placement.MEDIAN);
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        return x -> -Math.log(Math.PI * Math.sqrt(x)) - Math.log(1 + x);
    }
}
