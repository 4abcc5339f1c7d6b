package dev.bff.meta.internal.pooling;

import dev.bff.api.Likelihood;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.core.internal.curves.Landscape;
import java.util.List;

/** The weighted mean of a sharp likelihood ratio and a broad one. The weights are given by their logs. */
record Blend(Likelihood sharp, double sharpWeight, Likelihood broad, double broadWeight, List<Peak> spikes)
        implements Likelihood {
    private static final double NEGLIGIBLE = 40;

    static Blend of(Likelihood sharp, double sharpWeight, Likelihood broad, double broadWeight) {
        Peak peak = new Landscape(sharp, true).frame();
        boolean shows = sharpWeight + sharp.logLikelihoodRatio(peak.location())
                > broadWeight + broad.logLikelihoodRatio(peak.location()) - NEGLIGIBLE;
        return new Blend(sharp, sharpWeight, broad, broadWeight, shows ? List.of(peak) : List.of());
    }

    @Override
    public double logLikelihoodRatio(double noncentrality) {
        return noncentrality == 0
                ? 0
                : LogSum.of(
                        sharpWeight + sharp.logLikelihoodRatio(noncentrality),
                        broadWeight + broad.logLikelihoodRatio(noncentrality));
    }
}
