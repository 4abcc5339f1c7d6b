package dev.bff.meta.internal.unknowns;

import dev.bff.core.internal.numerics.LineRule;

/**
 * What is known beforehand of a likelihood whose one unknown is τ, and that is a product of the studies' blurred likelihoods. It tells the
 * integrals where to look, in any unit and for any number of studies, and that the likelihood keeps its digits however far out the effect is.
 *
 * @param finest a τ below which no likelihood changes much
 * @param centre the middle of the estimates
 * @param scatter their range
 * @param reach an effect beyond which the likelihood ratio only falls
 * @param noise the error of one value of the log likelihood
 */
record Foresight(int studies, double finest, double centre, double scatter, double reach, double noise) {
    /**
     * Returns where the integral over τ has its peaks, of which there can be two. The likelihood falls once τ exceeds the estimates' distances from
     * the effect, so the scan starts there and goes down. A normal density of standard deviation τ′ is at most τ/τ′ times one of a larger τ, so
     * each study can regain at most that factor, and the scan ends in a valley that is deeper.
     */
    LineRule.Scan scan(Substitution tau, double effect) {
        double first = Math.floor(Math.min(0, tau.roughPlaceOf(finest))) - 3;
        double start = Math.ceil(tau.roughPlaceOf(Math.max(tau.priorScale(), scatter + Math.abs(effect - centre))));
        return new LineRule.Scan(first, start, start + 1, 35 + studies * (start - first));
    }
}
