package dev.bff.meta.internal.pooling;

import dev.bff.api.Likelihood;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.core.internal.curves.LikelihoodOutline;
import java.util.List;

/**
 * The likelihood ratio of two models that are averaged: LR = w₁ LR₁ + w₂ LR₂, where each weight is its model's posterior
 * probability under no effect, and is given by its log. The sharp ratio's peak is named as a spike, lest a scan step over it.
 */
record LikelihoodMixture(Likelihood sharp, double sharpWeight, Likelihood broad, double broadWeight, List<Peak> spikes)
        implements Likelihood {
    /** A factor of e⁻⁴⁰ is below a double's last digit. */
    private static final double NEGLIGIBLE = 40;

    static LikelihoodMixture of(Likelihood sharp, double sharpWeight, Likelihood broad, double broadWeight) {
        Peak peak = new LikelihoodOutline(sharp, true).frame();
        boolean shows = sharpWeight + sharp.logLikelihoodRatio(peak.location())
                > broadWeight + broad.logLikelihoodRatio(peak.location()) - NEGLIGIBLE;
        return new LikelihoodMixture(sharp, sharpWeight, broad, broadWeight, shows ? List.of(peak) : List.of());
    }

    @Override
    public double logLikelihoodRatio(double noncentrality) {
        return noncentrality == 0
                ? 0
                : LogSum.of(
                        sharpWeight + sharp.logLikelihoodRatio(noncentrality),
                        broadWeight + broad.logLikelihoodRatio(noncentrality));
    }

    @Override
    public double reach() {
        return Math.max(sharp.reach(), broad.reach());
    }
}
