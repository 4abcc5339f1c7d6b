package dev.bff.meta.internal.unknowns;

import com.google.common.collect.Lists;
import dev.bff.api.Distribution;
import dev.bff.api.Estimand;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.api.SubModel;
import dev.bff.api.Term;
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
import java.util.stream.IntStream;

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
    private final Map<String, EstimandPosterior> estimands = new LinkedHashMap<>();
    private final Term tested;
    private final boolean allHaveTau;
    private final double error;

    /** The mass of all the nodes that count. */
    private final double total;

    /** Takes whether all the unknowns are wanted, or τ alone. */
    UnknownPosteriors(ModelAverage average, EffectPosterior effect, Term tested, boolean wantsAll, Threads threads) {
        this.tested = tested;
        allHaveTau = allHaveTau(average);
        error = average.models.get(0).mean.foresight.isPresent() ? FINE : ROUGH;
        for (int i = 0; i < average.models.size(); i++) {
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
        if (effect.isNormalized() && !(Math.abs(total - 1) < 100 * error + 1e-4)) {
            throw new ArithmeticException("A part of the posterior of the effect was not found.");
        }
        for (List<Slice> batch : Lists.partition(slices, BATCH)) {
            List<List<NestedMean.Terms>> lattices = error == FINE
                    ? batch.stream().map(slice -> lattice(slice, wantsAll)).toList()
                    : threads.map("Posteriors", batch, slice -> lattice(slice, wantsAll));
            for (int i = 0; i < batch.size(); i++) {
                Slice slice = batch.get(i);
                var walk = new Walk(slice, wantsAll);
                // A tested size is a standard deviation too, so it tells an estimand's groups apart as τ does.
                walk.gather(
                        lattices.get(i),
                        0,
                        slice.mass() / total,
                        List.of(slice.model, tested.isSize() ? slice.effect() : 0.0));
            }
        }
    }

    /** Tells whether the first unknown of every model is τ, though it may be fixed at 0. */
    static boolean allHaveTau(ModelAverage average) {
        return average.models.stream()
                .map(model -> model.mean.model.unknowns())
                .allMatch(unknowns -> !unknowns.isEmpty() && unknowns.get(0).role() == Unknown.Role.HETEROGENEITY);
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

    /** A walk through the lattice of one slice. */
    private final class Walk {
        private final Slice slice;
        private final SubModel model;
        private final List<Estimand> wanted;
        private final SubModel.LogLikelihood likelihood;
        private final double[] values;

        /** The group that was met last, with its moments of each estimand. Most nodes are in the group of the one before. */
        private Object lastGroup = List.of();

        private List<EstimandPosterior.Moments> moments = List.of();

        Walk(Slice slice, boolean wantsAll) {
            this.slice = slice;
            model = slice.model.mean.model;
            wanted = wantsAll ? model.estimands() : List.of();
            likelihood = wanted.isEmpty()
                    ? (effect, unknowns) -> 0
                    : slice.model.mean.guard.call("giving its likelihood", model::logLikelihood);
            values = new double[model.unknowns().size()];
        }

        /** Shares a mass out among the terms of one unknown's sums, and each term's part among those of the next unknown. */
        void gather(List<NestedMean.Terms> sums, int depth, double mass, Object group) {
            if (depth == values.length) {
                if (!wanted.isEmpty()) {
                    estimate(mass, group);
                }
                return;
            }
            double logTotal = Double.NEGATIVE_INFINITY;
            for (NestedMean.Terms terms : sums) {
                logTotal = LogSum.of(logTotal, LogSum.of(terms.logMasses()));
            }
            Unknown unknown = model.unknowns().get(depth);
            for (NestedMean.Terms terms : logTotal > Double.NEGATIVE_INFINITY ? sums : List.<NestedMean.Terms>of()) {
                double[] masses = new double[terms.places().length];
                for (int i = 0; i < masses.length; i++) {
                    masses[i] = mass * Math.exp(terms.logMasses()[i] - logTotal);
                }
                byName.computeIfAbsent(unknown.name(), name -> new UnknownPosterior(unknown))
                        .add(terms, masses);
                if (depth == 0 && allHaveTau && tested.equals(Term.MEAN)) {
                    keepForPrediction(slice, terms, masses);
                }
                boolean isLast = terms.inner().isEmpty();
                for (int i = 0; i < masses.length && !(isLast && wanted.isEmpty()); i++) {
                    if (masses[i] > (isLast ? 0.001 : 0.1) * NEGLIGIBLE * error) {
                        values[depth] = terms.value(i);
                        gather(
                                isLast ? List.of() : terms.inner().get(i),
                                depth + 1,
                                masses[i],
                                isVariance(unknown) && !wanted.isEmpty() ? List.of(group, bin(terms, i)) : group);
                    }
                }
            }
        }

        private void estimate(double mass, Object group) {
            double[] means = new double[wanted.size()];
            double[] variances = new double[wanted.size()];
            slice.model.mean.guard.call("estimating", () -> {
                likelihood.estimate(slice.effect(), values, means, variances);
                return means;
            });
            if (!group.equals(lastGroup)) {
                lastGroup = group;
                moments = IntStream.range(0, means.length)
                        .mapToObj(q -> estimands
                                .computeIfAbsent(wanted.get(q).name(), name -> new EstimandPosterior(wanted.get(q)))
                                .of(group, means[q]))
                        .toList();
            }
            for (int q = 0; q < means.length; q++) {
                moments.get(q).add(mass, means[q], variances[q]);
            }
        }
    }

    /** τ, and an unknown between two bounds such as a share of τ², set how widely the estimates scatter. */
    private static boolean isVariance(Unknown unknown) {
        return unknown.role() == Unknown.Role.HETEROGENEITY
                || (unknown.prior() instanceof Distribution.Continuous prior
                        && Double.isFinite(prior.upper() - prior.lower()));
    }

    /** Slices may have lattices of different steps, whose nodes are brought together in bins a quarter wide. */
    private static double bin(NestedMean.Terms terms, int term) {
        return terms.substitution() == null ? terms.places()[term] : Math.floor(4 * terms.places()[term]);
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

    JointLikelihood.Unknowns summary() {
        Optional<DoubleUnaryOperator> tau = Optional.empty();
        var others = new ArrayList<JointLikelihood.Marginal>();
        for (UnknownPosterior posterior : byName.values()) {
            Unknown unknown = posterior.unknown;
            if (unknown.role() == Unknown.Role.HETEROGENEITY
                    && posterior.fixedValue().orElse(1) != 0) {
                tau = Optional.of(posterior::quantile);
            } else if (posterior.fixedValue().isEmpty() && posterior.chance() > 0) {
                others.add(new JointLikelihood.Marginal(
                        unknown.name(), unknown.meaning(), posterior::quantile, posterior.chance(), Optional.empty()));
            }
        }
        Optional<DoubleUnaryOperator> prediction =
                tau.filter(any -> tested.equals(Term.MEAN) && allHaveTau).map(this::prediction);
        for (EstimandPosterior posterior : estimands.values()) {
            Estimand estimand = posterior.estimand;
            if (!estimand.name().equals(Estimand.PREDICTION)) {
                others.add(new JointLikelihood.Marginal(
                        estimand.name(),
                        estimand.meaning(),
                        posterior::quantile,
                        posterior.chance(),
                        estimand.position()));
            } else if (tau.isPresent() || tested.equals(Term.HETEROGENEITY)) {
                prediction = Optional.of(posterior::quantile);
            }
        }
        return new JointLikelihood.Unknowns(tau, prediction, List.copyOf(others));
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
