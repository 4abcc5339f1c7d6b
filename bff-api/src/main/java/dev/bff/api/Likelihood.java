package dev.bff.api;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * The likelihood ratio LR(λ) = f(x | λ) / f(x | 0) of one observed statistic x.
 *
 * <p>LR(0) is 1, and LR is smooth in λ. It may have several peaks, rise to a plateau or be flat.
 */
@FunctionalInterface
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface Likelihood {
    /** What is known of a ratio's peaks. The more is known, the less must be searched. */
    enum Shape {
        /** Nothing is promised, so the framework scans for peaks and plateaus. */
        ANY,
        /** It has one peak, and falls to 0 far from it. */
        ONE_PEAK,
        /** So does the two-sided ratio, on λ ≥ 0, as when the peak is symmetric. */
        BELL
    }

    /** Returns log LR(λ), for any finite λ. It may be negative infinity, but never NaN. */
    double logLikelihoodRatio(double noncentrality);

    /** Returns the log of (LR(λ) + LR(−λ)) / 2, for λ ≥ 0. Override it where a two-sided test has a cheaper form. */
    default double logTwoSidedRatio(double noncentrality) {
        double plus = logLikelihoodRatio(noncentrality);
        double minus = logLikelihoodRatio(-noncentrality);
        double larger = Math.max(plus, minus);
        double gap = Math.abs(plus - minus);
        return gap < 40 ? larger + Math.log(0.5 + 0.5 * Math.exp(-gap)) : larger + Math.log(0.5);
    }

    /** Returns what the author can promise of its peaks. */
    default Shape shape() {
        return Shape.ANY;
    }

    /** Returns the places in λ, and the widths, of narrow peaks that stand on a broader ratio. A scan could step over those. */
    default List<Peak> spikes() {
        return List.of();
    }

    /**
     * Returns λ ↦ log E[LR(λ + blur · ε)] for a standard normal ε, where that has a closed form. Random-effects models
     * need it, and otherwise integrate.
     */
    default Optional<DoubleUnaryOperator> blurred(double blur) {
        return Optional.empty();
    }

    /** Returns a size of λ beyond which the ratio only falls, on both sides. A scan for peaks ends there, which spares a costly ratio. */
    default double reach() {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * Returns a size of λ within which each value is costly, as the result of a recursion is. The framework then takes some dozens, and answers the rest from
     * polynomials, to about 1e-11 · max(1, |log LR|). The ratio must be finite there, and as accurate.
     */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    default double costlyWithin() {
        return 0;
    }

    /** Returns how far the log ratio has fallen from its peak at the ends of a 95% interval. The default, 1.96²/2, is right where it is nearly normal. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    default double fallAtInterval() {
        return 1.920729410347062;
    }
}
