package example.plugin;

import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The size of the effect is log-normal, with its median at ω. */
public final class LogNormalPrior implements ScalePrior {
    private static final Parameter SPREAD = Parameter.number("spread", "the standard deviation of the log size")
            .atLeast(0.01)
            .atMost(10)
            .withDefault(0.5);

    @Override
    public String id() {
        return "log-normal";
    }

    @Override
    public String description() {
        return "Log-normal prior on the size of the effect";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(SPREAD);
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
        double spread = request.values().get(SPREAD);
        double logConstant = -Math.log(2 * spread * Math.sqrt(2 * Math.PI));
        return x -> logConstant - Math.log(x) - 0.5 * Math.pow(Math.log(x) / spread, 2);
    }

    @Override
    public Optional<Parameter> shape() {
        return Optional.of(SPREAD);
    }
}
