package dev.bff.api;

/**
 * The integrals of one likelihood ratio against many priors. The ratio has one peak and falls to 0 far from it, and
 * each prior has mass 1 and names its peaks. The framework implements this interface; an instance is for one thread.
 */
public interface PriorAverage {
    /** Returns log LR(λ). */
    double logRatio(double noncentrality);

    /** Returns the ratio's peak in λ, located to within its width. */
    Peak peak();

    /** Returns the integral against one prior, taken on its own by {@link Integrator#integrate}. */
    Integral integrateAlone(Distribution.Continuous prior);

    /** Tells whether the ratio is defined for λ below 0 too. */
    boolean isSigned();
}
