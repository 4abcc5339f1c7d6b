package dev.bff.report;

import dev.bff.core.Model;
import dev.bff.core.plan.Comparison;
import java.util.Locale;
import org.apiguardian.api.API;

/** The measure by which priors of different families are put on one axis. */
@API(status = API.Status.STABLE, since = "0.1.0")
public enum Spread {
    /** The median of |λ|. */
    MEDIAN_NONCENTRALITY("Prior median of |λ|"),
    /** The interquartile range of λ, which for a symmetric two-sided prior is twice that median. */
    IQR("Prior interquartile range of λ"),
    /** The effect ω at which each prior is placed by its own rule. */
    OMEGA("Effect size ω");

    private final String axisTitle;

    Spread(String axisTitle) {
        this.axisTitle = axisTitle;
    }

    /** Returns its name on an axis. */
    public String axisTitle() {
        return axisTitle;
    }

    /** Returns its name as a column. */
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the ω at which the model's prior has this spread. */
    public double effect(Model model, double value) {
        return switch (this) {
            case MEDIAN_NONCENTRALITY -> Comparison.effectAtMedian(model, value);
            case IQR -> Comparison.effectAtInterquartileRange(model, value);
            case OMEGA -> value;
        };
    }
}
