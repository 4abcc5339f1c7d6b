package dev.bff.poolings;

import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import dev.bff.api.Values;

/** The usual scales of priors in a unit of effect. Each follows from that for Cohen's d, and the size of the unit beside d. */
record Conventions(EffectScale scale) {
    /** The usual heterogeneity of Cohen's d (van Erp et al., 2017). */
    private static final double HETEROGENEITY_OF_D = 0.15;
    /** π/√3, by which a log odds ratio exceeds the d of a logistic variable. */
    private static final double LOG_RATIO_PER_D = 1.814;
    /** RoBMA's scale of the PEESE coefficient for d, and the same over π/√3. */
    private static final double PEESE_OF_D = 5;

    private static final double PEESE_OF_LOG_RATIO = 2.757;

    double heterogeneity() {
        return scale.usualHeterogeneity().orElse(HETEROGENEITY_OF_D);
    }

    /** Returns the size of a d of 1. */
    double effect() {
        return isUsualLogRatio() ? LOG_RATIO_PER_D : heterogeneity() / HETEROGENEITY_OF_D;
    }

    double peese() {
        return isUsualLogRatio() ? PEESE_OF_LOG_RATIO : PEESE_OF_D / effect();
    }

    private boolean isUsualLogRatio() {
        return scale.isLogRatio() && scale.usualHeterogeneity().isPresent();
    }

    /** Returns the values with a scale filled in, and with a note if the unit has no convention for it. */
    Values orUsual(Values given, Parameter parameter, double usual, String what) {
        if (given.has(parameter)) {
            return given;
        }
        Values filled = given.with(parameter, usual);
        return scale.usualHeterogeneity().isPresent()
                ? filled
                : filled.assuming(
                        "No scale of " + what + " is usual for " + scale.unit() + ", so " + Phrases.number(usual)
                                + " was assumed, which suits Cohen's d. {{" + parameter.name() + "}} sets another.");
    }
}
