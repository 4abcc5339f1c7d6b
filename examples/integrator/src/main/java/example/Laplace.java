package example;

import dev.bff.api.NamedProvider;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.function.DoubleUnaryOperator;

/** A whole prior in one file: the double exponential, whose scale is ω. */
public final class Laplace extends NamedProvider implements ScalePrior {
    public Laplace() {
        super("double-exponential", "The Laplace distribution");
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public Placement placement() {
        return Placement.SCALE;
    }

    @Override
    public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
        return x -> -Math.abs(x) - Math.log(2);
    }
}
