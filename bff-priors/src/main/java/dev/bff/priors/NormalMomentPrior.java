package dev.bff.priors;

import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/** Density ∝ |λ|^2r exp(−λ²/2τ²), with τ² = s²/2r so that the modes are ±s = ±λ(ω). */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class NormalMomentPrior extends DeclaredPrior implements ScalePrior {

    /** Makes the prior. */
    public NormalMomentPrior() {
        super(
                "normal-moment",
                "Normal-moment prior: vanishes at zero, with light tails",
                Support.SIGNED,
                Placement.MODE,
                Shapes.MOMENT_ORDER);
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        double order = request.values().get(Shapes.MOMENT_ORDER);
        return GammaKernel.logDensity(order + 0.5, order, 2, 2);
    }

    @Override
    public Optional<Parameter> shape() {
        return Optional.of(Shapes.MOMENT_ORDER);
    }
}
