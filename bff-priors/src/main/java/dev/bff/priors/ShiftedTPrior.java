package dev.bff.priors;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.TDistribution;

/** A Student t distribution of the effect, with centre ω and scale {@code width}. */
public final class ShiftedTPrior implements Prior {
    private static final Parameter TAIL_DF = Parameter.number(
                    "tail_df", "the prior's degrees of freedom; fewer give heavier tails")
            .atLeast(0.2)
            .atMost(1e6)
            .withDefault(3);

    @Override
    public String id() {
        return "shifted-t";
    }

    @Override
    public String description() {
        return "Informed t prior, centred on a signed ω";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Shapes.WIDTH, TAIL_DF);
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public Placement placement() {
        return Placement.MODE;
    }

    @Override
    public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        double width = scale.noncentrality(request.values().get(Shapes.WIDTH));
        TDistribution standard = TDistribution.of(request.values().get(TAIL_DF));
        return Distribution.continuous(scale.noncentrality(omega), width, standard::logDensity);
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
