package dev.bff.api;

/** A way to pool studies: it says how their effects are related. The framework does the integrals. */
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
