package dev.bff.core;

import java.io.Serializable;
import org.apiguardian.api.API;

/**
 * A stretch of ω over which the evidence has one strength and favours one side.
 *
 * @param from where it starts; negative infinity if it is endless that way
 * @param to where it ends; infinity if it is endless
 * @param strength the {@link EvidenceScale}'s word for it
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public record Span(double from, double to, Favours favours, String strength) implements Serializable {
    /** Whom the evidence favours. */
    public enum Favours {
        /** The alternative. */
        H1,
        /** The null. */
        H0,
        /** Neither, since it is weak. */
        NEITHER
    }
}
