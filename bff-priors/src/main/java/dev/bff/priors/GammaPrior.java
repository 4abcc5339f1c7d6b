package dev.bff.priors;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * Density ∝ λ^(a−1) exp(−(a − 1) λ / s), with shape a = k/2 + r and mode s = λ(ω), where k is the number of effects tested.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class GammaPrior extends DeclaredPrior implements ScalePrior {

    /** Makes the prior. */
    public GammaPrior() {
        super(
                "gamma",
                "Gamma prior with shape df/2 + r: vanishes at zero, with a light tail",
                Support.NON_NEGATIVE,
                Placement.MODE,
                Shapes.MOMENT_ORDER);
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        double order = request.values().get(Shapes.MOMENT_ORDER);
        double shape = request.dimension() / 2 + order;
        if (!(shape > 1)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    Shapes.MOMENT_ORDER.name(),
                    "moment_order = " + order + " leaves the gamma prior without a mode: here it must be above "
                            + (1 - request.dimension() / 2) + ".");
        }
        return GammaKernel.logDensity(shape, shape - 1, 1, 1);
    }

    @Override
    public Optional<Parameter> shape() {
        return Optional.of(Shapes.MOMENT_ORDER);
    }
}
