package dev.bff.priors;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apiguardian.api.API;

/**
 * The effect θ has a Student t density ∝ (1 + (θ − ω)² / νw²)^−(ν+1)/2, where w is the {@code width} and ν the {@code tail_df}.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class ShiftedTPrior extends DeclaredPrior {
    private static final Parameter TAIL_DF = Parameter.number(
                    "tail_df", "the prior's degrees of freedom; fewer give heavier tails")
            .atLeast(0.2)
            .atMost(1e6)
            .withDefault(3);

    /** Makes the prior. */
    public ShiftedTPrior() {
        super(
                "shifted-t",
                "Informed t prior, centred on a signed ω",
                Support.SIGNED,
                Placement.MODE,
                Shapes.WIDTH,
                TAIL_DF);
    }

    @Override
    public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        double width = scale.noncentrality(request.values().get(Shapes.WIDTH));
        double df = request.values().get(TAIL_DF);
        TDistribution standard = TDistribution.of(df);
        double atCentre = standard.logDensity(0);
        // Java 17 has no fast log1p, and with few df the plain log loses nothing that matters.
        DoubleUnaryOperator logDensity =
                df > 100 ? standard::logDensity : y -> atCentre - 0.5 * (df + 1) * Math.log(1 + y * y / df);
        return Distribution.continuous(scale.noncentrality(omega), width, logDensity);
    }

    @Override
    public boolean isDirectional() {
        return true;
    }

    @Override
    public Optional<Parameter> shape() {
        return Optional.of(TAIL_DF);
    }
}
