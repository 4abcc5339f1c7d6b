package dev.bff.benchmarks;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Placement;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The mixture 0.3 N(0, 0.05²) + 0.7 N(ω, 0.1²). */
public final class MixturePrior implements Prior {
    @Override
    public String id() {
        return "own-mixture";
    }

    @Override
    public String description() {
        return "A spike and a slab";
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
    public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        DoubleUnaryOperator normal = x -> -(x * x + Math.log(2 * Math.PI)) / 2;
        return Distribution.mixture(
                List.of(0.3, 0.7),
                List.of(
                        Distribution.continuous(0, scale.noncentrality(0.05), normal),
                        Distribution.continuous(scale.noncentrality(omega), scale.noncentrality(0.1), normal)));
    }
}
