package dev.bff.api;

import java.util.List;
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

    /** Returns the same where that depends on the studies, as the coding of a moderator does. It gets all those of the pool. */
    default Combination combine(Values values, EffectScale scale, List<PooledStudy> studies) {
        return combine(values, scale);
    }

    /** Tells whether it can pool the results of a test. Any other is refused in its name. */
    default boolean takes(TestStatistic test) {
        return true;
    }

    /** Returns what it assumes, in a sentence, for reports. */
    default String assumption() {
        return description() + ".";
    }
}
