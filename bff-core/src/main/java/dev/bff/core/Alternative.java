package dev.bff.core;

import org.apiguardian.api.API;

/** The effects that H1 allows. */
@API(status = API.Status.STABLE, since = "0.1.0")
public enum Alternative {
    /** Effects of either sign; also the one alternative of a test whose effect has no sign. */
    TWO_SIDED("two-sided"),
    /** Positive effects. */
    GREATER("greater"),
    /** Negative effects. */
    LESS("less");

    private final String id;

    Alternative(String id) {
        this.id = id;
    }

    /** Returns the name that chooses it. */
    public String id() {
        return id;
    }
}
