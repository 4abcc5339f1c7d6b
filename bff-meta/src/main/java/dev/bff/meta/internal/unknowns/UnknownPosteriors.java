package dev.bff.meta.internal.unknowns;

import com.google.common.collect.Lists;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.api.Unknown;
import dev.bff.core.internal.numerics.Roots;
import dev.bff.meta.internal.pooling.JointLikelihood;
import dev.bff.meta.internal.pooling.Threads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The posteriors of some averaged models' unknowns, and of a new study's true effect, given that of the tested effect θ.
 *
 * <p>For each model a rule over θ is put outside its {@link NestedMean}. The terms of all the sums are then a lattice of the joint posterior. An
 * {@link UnknownPosterior} gathers those of one unknown. A new study's effect is θ + τε, so its distribution function is the posterior mean of
 * Φ((x − θ) / τ), which is summed panel by panel at each τ of the lattice.
 */
final class UnknownPosteriors {
    /** The error allowed in a chance under plain random effects, which leaves their quantiles six digits. */
    private static final double FINE = 1e-7;

    /** The same for costly models, whose quantiles have two or three digits. */
    private static final double ROUGH = 1e-4;

    /** A node of θ, or a term at one τ, is left out if its mass is below this share of that error. */
    private static final double NEGLIGIBLE = 0.01;

    /** The lattices of so many nodes of θ are held at once. */
    private static final int BATCH = 16;

    /** One node of a model's rule over θ. It adds its mass at each τ to those of the other nodes of its panel. */
    private record Slice(ModelRatio model, EffectPosterior.Nodes panel, int node, Map<Double, double[]> massesByTau) {
        double effect() {
            return panel.effects()[node];
        }

        double mass() {
            return panel.masses()[node];
        }
    }

    private final Map<String, UnknownPosterior> byName = new LinkedHashMap<>();
    private final List<Slice> slices = new ArrayList<>();
    private final boolean allHaveTau;
    private final double error;

    /** The mass of all the nodes that count. */
    private final double total;

    /** Takes whether all the unknowns are wanted, or τ alone. */
    UnknownPosteriors(ModelAverage average, EffectPosterior effect, boolean wantsAll, Threads threads) {
        allHaveTau = average.models.stream().allMatch(model -> hasTau(model.mean.model.unknowns()));
        error = average.models.get(0).mean.foresight.isPresent() ? FINE : ROUGH;
        for (int i = 0; i < average.models.size() && (wantsAll || allHaveTau); i++) {
            int model = i;
            for (EffectPosterior.Nodes panel : effect.nodes(theta -> average.logPart(model, theta), error)) {
                var massesByTau = new LinkedHashMap<Double, double[]>();
                for (int node = 0; node < panel.effects().length; node++) {
                    if (panel.masses()[node] > NEGLIGIBLE * error) {
                        slices.add(new Slice(average.models.get(model), panel, node, massesByTau));
                    }
                }
            }
        }
        total = slices.stream().mapToDouble(Slice::mass).sum();
        if (!wantsAll && allHaveTau && !(Math.abs(total - 1) < 100 * error + 1e-4)) {
            throw new ArithmeticException("A part of the posterior of the effect was not found.");
        }
        for (List<Slice> batch : Lists.partition(slices, BATCH)) {
            List<List<NestedMean.Terms>> lattices = error == FINE
                    ? batch.stream().map(slice -> lattice(slice, wantsAll)).toList()
                    : threads.map("Posteriors", batch, slice -> lattice(slice, wantsAll));
            for (int i = 0; i < batch.size(); i++) {
                gather(batch.get(i), lattices.get(i), 0, batch.get(i).mass() / total);
            }
        }
    }

    private static boolean hasTau(List<Unknown> unknowns) {
        return !unknowns.isEmpty() && unknowns.get(0).role() == Unknown.Role.HETEROGENEITY;
    }

    private List<NestedMean.Terms> lattice(Slice slice, boolean wantsAll) {
        NestedMean mean = slice.model.mean;
        List<Unknown> unknowns = mean.model.unknowns();
        // An error that is a small share of the whole is a larger one of a light slice.
        double share = Math.min(0.3, NEGLIGIBLE * error * total / slice.mass());
        if (!wantsAll && NestedMean.isFixed(unknowns.get(0))) {
            share = Double.POSITIVE_INFINITY;
        }
        return mean.terms(
                slice.effect(),
                wantsAll ? unknowns.size() : 1,
                mean.rules() < 4 ? error : 10 * error,
                slice.model.logAtZero() + slice.model.at(slice.effect()) + Math.log(share));
    }

    /** Shares a mass out among the terms of one unknown's sums, and each term's part among those of the next unknown. */
    private void gather(Slice slice, List<NestedMean.Terms> sums, int depth, double mass) {
        double logTotal = Double.NEGATIVE_INFINITY;
        for (NestedMean.Terms terms : sums) {
            logTotal = LogSum.of(logTotal, logSum(terms.logMasses()));
        }
        for (NestedMean.Terms terms : logTotal > Double.NEGATIVE_INFINITY ? sums : List.<NestedMean.Terms>of()) {
            double[] masses = new double[terms.places().length];
            for (int i = 0; i < masses.length; i++) {
                masses[i] = mass * Math.exp(terms.logMasses()[i] - logTotal);
            }
            Unknown unknown = slice.model.mean.model.unknowns().get(depth);
            byName.computeIfAbsent(unknown.name(), name -> new UnknownPosterior(unknown))
                    .add(terms, masses);
            if (depth == 0 && allHaveTau) {
                keepForPrediction(slice, terms, masses);
            }
            for (int i = 0; i < terms.inner().size(); i++) {
                if (masses[i] > 0.1 * NEGLIGIBLE * error) {
                    gather(slice, terms.inner().get(i), depth + 1, masses[i]);
                }
            }
        }
    }

    private static double logSum(double[] logs) {
        double top = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            top = Math.max(top, log);
        }
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - top);
        }
        return top == Double.NEGATIVE_INFINITY ? top : top + Math.log(sum);
    }

    /** A lattice that is fine enough for τ's quantiles gives a mean over τ from every other node. */
    private static void keepForPrediction(Slice slice, NestedMean.Terms terms, double[] masses) {
        boolean thins = terms.substitution() != null && terms.step() < 0.25 && masses.length > 16;
        for (int i = 0; i < masses.length; i++) {
            if (!thins || terms.places()[i] % (2 * terms.step()) == 0) {
                double[] atNodes = slice.massesByTau.computeIfAbsent(
                        terms.value(i), tau -> new double[slice.panel.masses().length]);
                atNodes[slice.node] += (thins ? 2 : 1) * masses[i];
            }
        }
    }

    /** Takes whether the tested effect is the mean of the studies' effects, so that a new study's can be predicted from it. */
    JointLikelihood.Unknowns summary(boolean isMean) {
        Optional<DoubleUnaryOperator> tau = Optional.empty();
        var others = new ArrayList<JointLikelihood.Marginal>();
        for (UnknownPosterior posterior : byName.values()) {
            Unknown unknown = posterior.unknown;
            if (unknown.role() == Unknown.Role.HETEROGENEITY
                    && posterior.fixedValue().orElse(1) != 0) {
                tau = Optional.of(posterior::quantile);
            } else if (posterior.fixedValue().isEmpty() && posterior.chance() > 0) {
                others.add(new JointLikelihood.Marginal(
                        unknown.name(), unknown.meaning(), posterior::quantile, posterior.chance()));
            }
        }
        return new JointLikelihood.Unknowns(
                tau, tau.filter(any -> isMean && allHaveTau).map(this::prediction), List.copyOf(others));
    }

    /** Returns the quantiles of a new study's true effect. */
    private DoubleUnaryOperator prediction(DoubleUnaryOperator tau) {
        var parts = new ArrayList<DoubleUnaryOperator>();

        for (Slice slice : slices) {
            slice.massesByTau.forEach((value, masses) -> {
                if (Arrays.stream(masses).sum() > 0.01 * NEGLIGIBLE * error) {
                    parts.add(slice.panel.massBelow().apply(masses, value));
                }
            });
            // The other slices of its panel share these masses, which must count once.
            slice.massesByTau.clear();
        }
        DoubleUnaryOperator mass = x -> {
            double sum = 0;
            for (DoubleUnaryOperator part : parts) {
                sum += part.applyAsDouble(x);
            }
            return sum;
        };
        double all = mass.applyAsDouble(Double.POSITIVE_INFINITY);
        double centre = weightedQuantile(0.5);
        double width = Math.hypot((weightedQuantile(0.9) - weightedQuantile(0.1)) / 2.56, tau.applyAsDouble(0.7));
        return probability -> width == 0
                ? centre
                : Roots.quantile(
                        x -> mass.applyAsDouble(x) / all, probability, new Peak(centre, width), 0.1 * error * width);
    }

    /** Returns a quantile of θ roughly, from its nodes. */
    private double weightedQuantile(double probability) {
        double left = probability * total;
        List<Slice> sorted = slices.stream()
                .sorted(Comparator.comparingDouble(Slice::effect))
                .toList();
        int i = 0;
        for (; i < sorted.size() - 1 && left > sorted.get(i).mass(); i++) {
            left -= sorted.get(i).mass();
        }
        return sorted.get(i).effect();
    }
}
