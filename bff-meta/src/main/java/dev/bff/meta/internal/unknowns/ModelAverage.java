package dev.bff.meta.internal.unknowns;

import dev.bff.api.Likelihood;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The likelihood ratio of several models that are averaged: LR(θ) = Σ wₘ Mₘ(θ) / Σ wₘ Mₘ(0), in the λ of a unit model.
 *
 * <p>Here wₘ is a model's prior weight, and Mₘ(θ) its likelihood at the effect θ, with its other unknowns integrated out. Far from the data, a
 * costly model whose ratio is known to be negligible beside the others' is not computed.
 */
final class ModelAverage implements Likelihood {
    /** A factor of 1e-11, which no tolerance of these models can see. */
    private static final double NEGLIGIBLE = 25;

    /** The costly models with the longest tails come first, since they rule far out. */
    final List<ModelRatio> models;

    /** The log of each one's posterior chance under no effect. */
    private final double[] logShares;

    private final double multiplier;
    private final boolean skips;

    ModelAverage(List<ModelRatio> averaged, double multiplier) {
        this.multiplier = multiplier;
        skips = averaged.get(0).mean.foresight.isEmpty();
        models = !skips
                ? averaged
                : averaged.stream()
                        .sorted(Comparator.comparingDouble(model ->
                                model.outline().first() - model.outline().last()))
                        .toList();
        double[] logs = models.stream()
                .mapToDouble(model -> Math.log(model.mean.model.weight()) + model.logAtZero())
                .toArray();
        double total = LogSum.of(logs);
        logShares = Arrays.stream(logs).map(log -> log - total).toArray();
    }

    /** Returns the log of one model's term in the ratio. */
    double logPart(int model, double effect) {
        return logShares[model] + models.get(model).at(effect);
    }

    @Override
    public double logLikelihoodRatio(double noncentrality) {
        if (noncentrality == 0) {
            return 0;
        }
        double effect = noncentrality / multiplier;
        double sum = logPart(0, effect);
        for (int i = 1; i < logShares.length; i++) {
            if (!skips || !models.get(i).isBelow(effect, sum - NEGLIGIBLE - logShares[i])) {
                sum = LogSum.of(sum, logPart(i, effect));
            }
        }
        return sum;
    }

    /** A sharp model's peak may stand on a broad one's flank. */
    @Override
    public List<Peak> spikes() {
        var spikes = new ArrayList<Peak>();
        for (int i = 0; i < logShares.length && logShares.length > 1; i++) {
            Frame frame = models.get(i).extent.frame();
            Peak peak = models.get(i).outline().peak();
            double effect = frame.valueAt(peak.location());
            var spike = new Peak(multiplier * effect, multiplier * frame.slopeAt(peak.location()) * peak.width());
            boolean shows = logPart(i, effect) > logLikelihoodRatio(spike.location()) - NEGLIGIBLE;
            if (shows
                    && spikes.stream()
                            .noneMatch(known -> Math.abs(known.location() - spike.location()) < known.width()
                                    && known.width() < 2 * spike.width())) {
                spikes.add(spike);
            }
        }
        return spikes;
    }

    @Override
    public double reach() {
        return multiplier * models.stream().mapToDouble(ModelRatio::reach).max().orElseThrow();
    }
}
