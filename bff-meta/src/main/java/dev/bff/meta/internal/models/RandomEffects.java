package dev.bff.meta.internal.models;

import dev.bff.api.BuiltIn;
import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import dev.bff.api.Pooling;
import dev.bff.api.Values;
import java.util.List;

/** The random-effects model. */
public final class RandomEffects implements Pooling, BuiltIn {
    @Override
    public String id() {
        return "random";
    }

    @Override
    public String description() {
        return "The studies' effects vary about a mean";
    }

    @Override
    public String assumption() {
        return "The studies' true effects are normal about a mean, with a standard deviation τ under both hypotheses. The prior at ω is that of the mean.";
    }

    @Override
    public List<Parameter> parameters() {
        return HeterogeneityPriors.PARAMETERS;
    }

    @Override
    public Combination combine(Values values, EffectScale scale) {
        return HeterogeneityPriors.combination(values, scale, 0);
    }
}
