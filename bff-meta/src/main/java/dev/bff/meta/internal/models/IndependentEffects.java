package dev.bff.meta.internal.models;

import dev.bff.api.BuiltIn;
import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.Pooling;
import dev.bff.api.Values;

/** The paper's model: the pooled log Bayes factor is the sum of the studies'. */
public final class IndependentEffects implements Pooling, BuiltIn {
    @Override
    public String id() {
        return "independent";
    }

    @Override
    public String description() {
        return "Each study has its own effect";
    }

    @Override
    public String assumption() {
        return "Each study has its own true effect, drawn independently from the prior at ω, so the studies' Bayes factors multiply.";
    }

    @Override
    public Combination combine(Values values, EffectScale scale) {
        return Combination.independent();
    }
}
