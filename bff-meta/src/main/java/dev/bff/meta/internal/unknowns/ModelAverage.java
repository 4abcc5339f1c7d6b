package dev.bff.meta.internal.unknowns;

import dev.bff.api.Likelihood;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The likelihood ratio of several models that are averaged: LR(θ) = Σ wₘ Mₘ(θ) / Σ wₘ Mₘ(0), in the λ of a unit model.
 *
 * <p>Here wₘ is a model's prior weight, and Mₘ(θ) its likelihood at the effect θ, with its other unknowns integrated out. A "place" is θ on the
 * models' shared scale, which is linear near the data and logarithmic far out. A model's outline holds the places of its peak and of its ends.
 *
 * <p>Far from the data, a model whose ratio is known to be negligible beside the others' is not computed.
 */
final class ModelAverage implements Likelihood {
    /** A factor of 1e-11, which no tolerance of these models can see. */
    private static final double NEGLIGIBLE = 25;

    /** The models with the longest tails come first, since they rule far out. */
    private final List<ModelRatio> models;
    /** The log of each one's posterior chance under no effect. */
    private final double[] logShares;

    private final double multiplier;
    private final ModelRatio.Extent extent;

    ModelAverage(List<ModelRatio> averaged, double multiplier) {
        this.multiplier = multiplier;
        extent = averaged.get(0).extent;
        models = averaged.stream()
                .sorted(Comparator.comparingDouble(
                        model -> model.outline().first() - model.outline().last()))
                .toList();
        double[] logs = models.stream()
                .mapToDouble(model -> Math.log(model.setup.model().weight()) + model.logAtZero())
                .toArray();
        double total = LogSum.of(logs);
        logShares = Arrays.stream(logs).map(log -> log - total).toArray();
    }

    @Override
    public double logLikelihoodRatio(double noncentrality) {
        if (noncentrality == 0) {
            return 0;
        }
        double effect = noncentrality / multiplier;
        double place = extent.place(effect);
        double top = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int i = 0; i < logShares.length; i++) {
            ModelRatio model = models.get(i);
            boolean inside =
                    place >= model.outline().first() && place <= model.outline().last();
            double term = i == 0 || inside || !model.isBelow(effect, top - NEGLIGIBLE - logShares[i])
                    ? logShares[i] + model.at(effect)
                    : Double.NEGATIVE_INFINITY;
            if (term > top) {
                sum = 1 + sum * Math.exp(top - term);
                top = term;
            } else if (term > top - 2 * NEGLIGIBLE) {
                sum += Math.exp(term - top);
            }
        }
        return top + Math.log(sum);
    }

    /** A sharp model's peak may stand on a broad one's flank. */
    @Override
    public List<Peak> spikes() {
        var spikes = new ArrayList<Peak>();
        for (int i = 0; i < logShares.length && logShares.length > 1; i++) {
            Peak peak = models.get(i).outline().peak();
            double effect = extent.effect(peak.location());
            double width = extent.frame().width() * Math.cosh(peak.location()) * peak.width();
            boolean shows =
                    logShares[i] + models.get(i).at(effect) > logLikelihoodRatio(multiplier * effect) - NEGLIGIBLE;
            if (shows
                    && spikes.stream()
                            .noneMatch(known -> Math.abs(known.location() - multiplier * effect) < known.width()
                                    && known.width() < 2 * multiplier * width)) {
                spikes.add(new Peak(multiplier * effect, multiplier * width));
            }
        }
        return spikes;
    }

    @Override
    public double reach() {
        return multiplier
                * models.stream()
                        .map(ModelRatio::outline)
                        .flatMapToDouble(outline -> DoubleStream.of(outline.first(), outline.last()))
                        .map(s -> Math.abs(extent.effect(s)))
                        .max()
                        .orElseThrow();
    }
}
