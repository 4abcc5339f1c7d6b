package dev.bff.meta.internal.models;

import dev.bff.api.BuiltIn;
import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import dev.bff.api.Pooling;
import dev.bff.api.Values;
import java.util.List;

/** The common and the random model, with equal weight. */
public final class AveragedEffects implements Pooling, BuiltIn {
    @Override
    public String id() {
        return "averaged";
    }

    @Override
    public String description() {
        return "The common and the random model, averaged";
    }

    @Override
    public String assumption() {
        return "With even odds, the studies share one true effect, or their effects are normal about a mean with a standard deviation τ. The prior at ω is that of the effect or the mean.";
    }

    @Override
    public List<Parameter> parameters() {
        return HeterogeneityPriors.PARAMETERS;
    }

    @Override
    public Combination combine(Values values, EffectScale scale) {
        return HeterogeneityPriors.combination(values, scale, 0.5);
    }
}
