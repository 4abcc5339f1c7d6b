package dev.bff.report;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.core.Alternative;
import dev.bff.core.Model;
import dev.bff.core.plan.Comparison;
import java.util.Locale;

/** The measure by which priors of different families are put on one axis. */
public enum Spread {
    /** The median of |λ|. */
    MEDIAN_NONCENTRALITY("Prior median of |λ|"),
    /** The interquartile range of λ, which for a symmetric two-sided prior is twice that median. */
    IQR("Prior interquartile range of λ"),
    /** The effect ω at which each prior is placed by its own rule. */
    OMEGA("Effect size ω");

    final String axisTitle;

    Spread(String axisTitle) {
        this.axisTitle = axisTitle;
    }

    String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the ω at which the model's prior has this spread. */
    double effect(Model model, double value) {
        if (this == IQR
                && (model.test().support() != Support.SIGNED
                        || model.alternative() != Alternative.TWO_SIDED
                        || model.prior().isDirectional())) {
            throw new InvalidInputException(
                    column(),
                    "iqr places only symmetric two-sided priors, and "
                            + model.prior().id() + " is not one here: use the median non-centrality.");
        }
        if (this == IQR) {
            Parameter.number(column(), axisTitle).above(0).check(value);
        }
        return this == OMEGA ? value : Comparison.effectAtMedian(model, this == IQR ? value / 2 : value);
    }
}
