package dev.bff.core;

import java.util.List;

/** The effects that H1 allows. */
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

    double lower() {
        return this == GREATER ? 0 : Double.NEGATIVE_INFINITY;
    }

    double upper() {
        return this == LESS ? 0 : Double.POSITIVE_INFINITY;
    }

    List<Integer> signs() {
        return this == TWO_SIDED ? List.of(-1, 1) : List.of(this == GREATER ? 1 : -1);
    }
}
