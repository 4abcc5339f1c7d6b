package dev.bff.priors;

import dev.bff.api.BuiltIn;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/** The square of a Cauchy variable: density 1 / (π √(sλ) (1 + λ/s)), with median s = λ(ω). */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class SquaredCauchyPrior implements ScalePrior, BuiltIn {
    @Override
    public String id() {
        return "squared-cauchy";
    }

    @Override
    public String description() {
        return "Squared-Cauchy prior, the JZS prior of an unsigned test";
    }

    @Override
    public Support support() {
        return Support.NON_NEGATIVE;
    }

    @Override
    public Placement placement() {
        return Placement.MEDIAN;
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        return x -> -Math.log(Math.PI * Math.sqrt(x)) - Math.log(1 + x);
    }
}
