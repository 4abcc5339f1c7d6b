package dev.bff.meta;

import dev.bff.api.Pooling;
import dev.bff.meta.internal.models.CommonEffect;
import dev.bff.meta.internal.models.IndependentEffects;

/** The two poolings that need no parameter. An engine {@linkplain dev.bff.core.Bff#poolings knows} these and others. */
public enum PoolingModel {
    /** Each study draws its own effect, so the Bayes factors multiply. */
    INDEPENDENT,
    /** The studies share one effect, so their likelihoods multiply and are integrated once. */
    COMMON;

    /** Returns the name that chooses it. */
    public String id() {
        return pooling().id();
    }

    /** Returns what it assumes, in a sentence. */
    public String assumption() {
        return pooling().assumption();
    }

    /** Returns it as a provider. */
    public Pooling pooling() {
        return this == COMMON ? new CommonEffect() : new IndependentEffects();
    }
}
