package dev.bff.core;

import java.io.Serializable;
import org.apiguardian.api.API;

/** What H0 says of the effect, in the unit of ω. */
@API(status = API.Status.STABLE, since = "0.1.0")
public sealed interface NullHypothesis extends Serializable {
    /** The usual H0: the effect is exactly 0. */
    NullHypothesis ZERO = new Value(0);

    /** The effect has exactly this value, from which ω and the alternative are then measured. */
    record Value(double effect) implements NullHypothesis {}

    /**
     * The effect lies between two ends, either of which may be infinite. The prior at ω is split: H0 is its part
     * inside, and H1 its part outside.
     */
    record Interval(double lower, double upper) implements NullHypothesis {}

    /** The effect has the prior of this id, placed at this ω and never cut by the alternative. */
    record Distributed(String prior, double omega) implements NullHypothesis {}
}
