package dev.bff.meta.internal.models;

import dev.bff.api.BuiltIn;
import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.Pooling;
import dev.bff.api.Values;

/** The fixed-effect model. */
public final class CommonEffect implements Pooling, BuiltIn {
    @Override
    public String id() {
        return "common";
    }

    @Override
    public String description() {
        return "All studies share one effect";
    }

    @Override
    public String assumption() {
        return "All studies share one true effect, drawn once from the prior at ω.";
    }

    @Override
    public Combination combine(Values values, EffectScale scale) {
        return Combination.shared();
    }
}
