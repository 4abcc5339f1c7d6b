package example.plugin;

import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import dev.bff.api.Pooling;
import dev.bff.api.Values;
import java.util.List;

/** One shared effect, with each study's likelihood raised to a power that says how far it is trusted. */
public final class Discounted implements Pooling {
    private static final Parameter TRUST = Parameter.number("trust", "the power of each likelihood")
            .above(0)
            .atMost(1)
            .withDefault(0.5);

    @Override
    public String id() {
        return "discounted";
    }

    @Override
    public String description() {
        return "All studies share one effect, and each counts for less";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(TRUST);
    }

    @Override
    public Combination combine(Values values, EffectScale scale) {
        double trust = values.get(TRUST);
        return Combination.joint(studies -> effect -> trust
                * studies.stream()
                        .mapToDouble(study -> study.logLikelihoodRatio(effect))
                        .sum());
    }
}
