package dev.bff.api;

/**
 * The likelihood ratio LR(λ) = f(x | λ) / f(x | 0) of one observed statistic x.
 *
 * <p>LR(0) is 1, and LR is smooth with a single peak in λ: integrators rely on both to know which tails are negligible.
 */
@FunctionalInterface
public interface Likelihood {
    /** Returns log LR(λ). It may be negative infinity, but never NaN. */
    double logLikelihoodRatio(double noncentrality);

    /** Returns the log of (LR(λ) + LR(−λ)) / 2, for λ ≥ 0. Override it where a two-sided test has a cheaper form. */
    default double logTwoSidedRatio(double noncentrality) {
        double plus = logLikelihoodRatio(noncentrality);
        double minus = logLikelihoodRatio(-noncentrality);
        double larger = Math.max(plus, minus);
        double gap = Math.abs(plus - minus);
        return gap < 40 ? larger + Math.log(0.5 + 0.5 * Math.exp(-gap)) : larger + Math.log(0.5);
    }
}
