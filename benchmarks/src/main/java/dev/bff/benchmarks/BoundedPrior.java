package dev.bff.benchmarks;

import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import java.util.function.DoubleUnaryOperator;

/** A plug-in that leaves its bound for bff to find. */
public final class BoundedPrior implements ScalePrior {
    @Override
    public String id() {
        return "own-bounded";
    }

    @Override
    public String description() {
        return "A triangular prior";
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
        return x -> x < 1 ? Math.log(1 - x) : Double.NEGATIVE_INFINITY;
    }
}
