package dev.bff.meta;

import java.util.Locale;

/** How the studies' effects are related under H1. */
public enum PoolingModel {
    /** Each study draws its own effect, so the Bayes factors multiply. */
    INDEPENDENT(
            "Each study has its own true effect, drawn independently from the prior at ω, so the studies' Bayes factors multiply."),
    /** The studies share one effect, so their likelihoods multiply and are integrated once. */
    COMMON("All studies share one true effect, drawn once from the prior at ω.");

    private final String assumption;

    PoolingModel(String assumption) {
        this.assumption = assumption;
    }

    /** Returns the name that chooses it. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns what it assumes, in a sentence. */
    public String assumption() {
        return assumption;
    }
}
