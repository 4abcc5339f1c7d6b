package dev.bff.core.internal.priors;

/** One of the two hypotheses. */
public enum Hypothesis {
    /** The null. */
    H0,
    /** The alternative. */
    H1
}
