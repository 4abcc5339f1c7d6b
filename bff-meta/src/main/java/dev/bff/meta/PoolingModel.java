package dev.bff.meta;

import dev.bff.api.Pooling;
import dev.bff.poolings.CommonEffect;
import dev.bff.poolings.IndependentEffects;
import org.apiguardian.api.API;

/**
 * The two poolings of the first release.
 *
 * @deprecated Use {@link dev.bff.core.Bff#pooling}, which knows these and every other {@link Pooling}.
 */
@Deprecated(since = "0.2.0")
@API(status = API.Status.DEPRECATED, since = "0.1.0")
public enum PoolingModel {
    /** Each study draws its own effect, so the Bayes factors multiply. */
    INDEPENDENT,
    /** The studies share one effect, so their likelihoods multiply and are integrated once. */
    COMMON;

    /** Returns the name that chooses it. */
    public String id() {
        return pooling().id();
    }

    /** Returns what it assumes, in a sentence. A pool of varying effects calls itself {@code COMMON} too, so that sentence holds for both. */
    public String assumption() {
        return this == COMMON
                ? "One effect is drawn once from the prior at ω. All studies share it or, if their pooling lets them differ, have it as their mean."
                : pooling().assumption();
    }

    /** Returns it as a provider. */
    public Pooling pooling() {
        return this == COMMON ? new CommonEffect() : new IndependentEffects();
    }
}
