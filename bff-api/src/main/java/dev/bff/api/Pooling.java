package dev.bff.api;

import org.apiguardian.api.API;

/** A way to pool studies: it says how their effects are related. The framework does the integrals. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface Pooling extends Provider {
    /**
     * Returns the relation between the effects.
     *
     * @param values the values of {@link #parameters()}, each checked against its domain
     * @param scale what the studies' effects mean
     */
    Combination combine(Values values, EffectScale scale);

    /** Returns what it assumes, in a sentence, for reports. */
    default String assumption() {
        return description() + ".";
    }
}
