package dev.bff.core;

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
}
