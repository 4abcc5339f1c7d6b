package example.plugin;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Placement;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import java.util.List;
import java.util.Optional;

/** The mixture 0.3 N(0, 0.05²) + 0.7 N(ω, 0.1²): the effect is either negligible or near ω. */
public final class SpikeAndSlab implements Prior {
    @Override
    public String id() {
        return "spike-and-slab";
    }

    @Override
    public String description() {
        return "A mixture of a negligible effect and one near ω";
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public boolean isDirectional() {
        return true;
    }

    @Override
    public Placement placement() {
        return Placement.SCALE;
    }

    @Override
    public Optional<String> placementInWords() {
        return Optional.of("second component's mean");
    }

    @Override
    public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        return Distribution.mixture(List.of(0.3, 0.7), List.of(normal(scale, 0, 0.05), normal(scale, omega, 0.1)));
    }

    private static Distribution.Continuous normal(EffectScale scale, double mean, double sd) {
        return Distribution.continuous(
                scale.noncentrality(mean), scale.noncentrality(sd), x -> -(x * x + Math.log(2 * Math.PI)) / 2);
    }
}
