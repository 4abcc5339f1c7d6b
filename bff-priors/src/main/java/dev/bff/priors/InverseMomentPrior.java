package dev.bff.priors;

import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/** Density ∝ |λ|^−(ν+1) exp(−τ/λ²), with τ = s²(ν+1)/2 so that the modes are ±s = ±λ(ω). */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class InverseMomentPrior extends DeclaredPrior implements ScalePrior {

    /** Makes the prior. */
    public InverseMomentPrior() {
        super(
                "inverse-moment",
                "Inverse-moment prior: no mass near zero, and heavy tails",
                Support.SIGNED,
                Placement.MODE,
                Shapes.NU);
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        double nu = request.values().get(Shapes.NU);
        return GammaKernel.logDensity(nu / 2, (nu + 1) / 2, -2, 2);
    }

    @Override
    public Optional<Parameter> shape() {
        return Optional.of(Shapes.NU);
    }

    @Override
    public boolean isDefault() {
        return true;
    }

    @Override
    public OptionalDouble estimateShape(List<Double> squaredEffects) {
        return Shapes.estimateNu(squaredEffects);
    }
}
