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

/**
 * Density ∝ λ^−(ν/2+1) exp(−(ν/2 + 1) s / λ), the inverse gamma with shape ν/2 whose mode is s = λ(ω).
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class InverseGammaPrior extends DeclaredPrior implements ScalePrior {

    /** Makes the prior. */
    public InverseGammaPrior() {
        super(
                "inverse-gamma",
                "Inverse-gamma prior: no mass near zero, and a heavy tail",
                Support.NON_NEGATIVE,
                Placement.MODE,
                Shapes.NU);
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        double shape = request.values().get(Shapes.NU) / 2;
        return GammaKernel.logDensity(shape, shape + 1, -1, 1);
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
