package dev.bff.meta.internal.unknowns;

import com.google.common.collect.Lists;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.api.Unknown;
import dev.bff.core.internal.numerics.LineRule;
import dev.bff.core.internal.numerics.NormalTail;
import dev.bff.core.internal.numerics.Roots;
import dev.bff.meta.internal.pooling.Threads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * The posteriors of some averaged models' unknowns, and of a new study's true effect, under a flat prior of the tested effect θ.
 *
 * <p>For each model a trapezoid sum over θ, in s = asinh((θ − centre) / width), is put outside its {@link NestedMean}. The terms of all the sums
 * are then a lattice of the joint posterior, from which {@link SincSeries} gives quantiles that are good to two or three digits.
 */
public final class UnknownPosteriors {
    /** The error allowed in a model's sum over θ. */
    private static final double TOLERANCE = 1e-6;
    /** A term with less of the whole mass than this is left out. */
    private static final double NEGLIGIBLE = 1e-5;
    /** The nodes and weights of the Gauss–Hermite rule of three points. */
    private static final double[][] NORMAL = {{-Math.sqrt(3), 1.0 / 6}, {0, 2.0 / 3}, {Math.sqrt(3), 1.0 / 6}};

    /** A term of a model's sum over θ. */
    private record Slice(ModelRatio model, double place, double effect, double step, double logMass) {}

    /** The mass at one θ and one τ. */
    private record Blur(Slice slice, double tau, double mass) {}

    private final Map<String, UnknownPosterior> byName = new LinkedHashMap<>();
    private final List<Blur> blurs = new ArrayList<>();
    private final boolean predicts;

    UnknownPosteriors(List<ModelRatio> models, Threads threads) {
        predicts = models.stream()
                .map(model -> model.setup.model().unknowns())
                .allMatch(unknowns -> !unknowns.isEmpty() && unknowns.get(0).role() == Unknown.Role.HETEROGENEITY);
        List<Slice> all = models.stream().flatMap(UnknownPosteriors::slices).toList();
        double logTotal = LogSum.of(all.stream().mapToDouble(Slice::logMass).toArray());
        List<Slice> slices = all.stream()
                .filter(slice -> slice.logMass - logTotal > Math.log(NEGLIGIBLE)
                        && !slice.model.setup.model().unknowns().isEmpty())
                .toList();
        for (List<Slice> part : Lists.partition(slices, 16)) {
            // An error that is a small share of the whole is a larger one of a light slice.
            List<Optional<NestedMean.Terms>> found = threads.map(
                    "Posteriors",
                    part,
                    slice -> NestedMean.terms(
                            slice.model.setup,
                            slice.effect(),
                            slice.model.logAtZero()
                                    + slice.model.at(slice.effect())
                                    + Math.log(0.01 * TOLERANCE)
                                    + logTotal
                                    - slice.logMass));
            for (int i = 0; i < part.size(); i++) {
                Slice slice = part.get(i);
                found.get(i).ifPresent(terms -> gather(slice, terms, 0, Math.exp(slice.logMass - logTotal)));
            }
        }
    }

    private static Stream<Slice> slices(ModelRatio model) {
        ModelRatio.Extent extent = model.extent;
        // An effect without a sign is the square of the size whose prior is flat, and its sum runs over both signs of
        // that size.
        DoubleUnaryOperator effect = s -> extent.isSigned() ? extent.effect(s) : extent.effect(s) * Math.sinh(s);
        var rule = new LineRule(TOLERANCE).startingAt(model.outline().peak());
        double first =
                extent.isSigned() ? model.outline().first() : -model.outline().last();
        double total = rule.of(
                (s, allowed) -> s < Math.max(-30, first)
                                || s > Math.min(30, model.outline().last())
                        ? Double.NEGATIVE_INFINITY
                        : model.at(effect.applyAsDouble(s)) + Math.log(Math.cosh(s)),
                Double.NEGATIVE_INFINITY,
                Double.NEGATIVE_INFINITY,
                LineRule.Scan.WHOLE);
        if (Double.isNaN(total)) {
            throw new ArithmeticException(
                    "The posterior of the model " + model.setup.model().name() + " is too rough to be integrated.");
        }
        double logWeight = Math.log(model.setup.model().weight() * rule.nodeStep()) + model.logAtZero();
        return Arrays.stream(rule.nodes())
                .mapToObj(s ->
                        new Slice(model, s, effect.applyAsDouble(s), rule.nodeStep(), logWeight + rule.valueAt(s)));
    }

    private void gather(Slice slice, NestedMean.Terms terms, int depth, double mass) {
        Unknown unknown = slice.model.setup.model().unknowns().get(depth);
        Substitution substitution = slice.model.setup.substitutions().get(depth);
        byName.computeIfAbsent(unknown.name(), name -> new UnknownPosterior(unknown))
                .add(terms, substitution, mass);
        for (int i = 0; i < terms.places().length; i++) {
            double share = mass * terms.shares()[i];
            if (depth == 0 && predicts && share > 1e-8) {
                blurs.add(new Blur(
                        slice,
                        substitution == null
                                ? terms.places()[i]
                                : substitution.at(terms.places()[i]).value(),
                        share));
            }
            if (!terms.inner().isEmpty()) {
                gather(slice, terms.inner().get(i), depth + 1, share);
            }
        }
    }

    public List<UnknownPosterior> all() {
        return List.copyOf(byName.values());
    }

    /** Tells whether every model's effects are normal about the tested one, so that a new study's can be predicted. */
    public boolean predicts() {
        return predicts;
    }

    /** Returns the true effect that a new study stays below with this probability. */
    public double predictiveQuantile(double probability) {
        Peak frame = blurs.get(0).slice.model.extent.frame();
        double total = blurs.stream().mapToDouble(Blur::mass).sum();
        return Roots.ofIncreasing(
                effect -> blurs.stream()
                                        .mapToDouble(blur -> blur.mass * shareBelow(blur, effect))
                                        .sum()
                                / total
                        - probability,
                frame.location(),
                frame.width() / 4,
                1e-6 * frame.width());
    }

    /** A τ that is wider than the nodes of θ are apart smooths them itself. A narrower one is averaged over their cardinal series. */
    private static double shareBelow(Blur blur, double effect) {
        Slice slice = blur.slice;
        ModelRatio.Extent extent = slice.model.extent;
        double spacing = slice.step
                * Math.hypot(extent.frame().width(), effect - extent.frame().location());
        if (blur.tau > 0.6 * spacing) {
            return NormalTail.below((effect - slice.effect()) / blur.tau);
        }
        double sum = 0;
        for (double[] node : NORMAL) {
            sum += node[1]
                    * SincSeries.shareBelow((extent.place(effect - node[0] * blur.tau) - slice.place) / slice.step);
        }
        return sum;
    }
}
