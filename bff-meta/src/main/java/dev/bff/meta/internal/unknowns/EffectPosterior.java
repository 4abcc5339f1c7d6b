package dev.bff.meta.internal.unknowns;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Peak;
import dev.bff.core.Posterior;
import dev.bff.core.internal.numerics.DensityPanels;
import dev.bff.core.internal.numerics.Frame;
import dev.bff.core.internal.numerics.NormalTail;
import dev.bff.meta.internal.pooling.JointLikelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The posterior of the tested effect θ, as the nodes of a rule: the points of a discrete prior, or else those of {@link DensityPanels}. */
interface EffectPosterior {
    /**
     * Some neighbouring nodes.
     *
     * @param massBelow takes other masses at these nodes and a τ, and gives x ↦ their mass with θ + τε ≤ x, for a standard normal ε
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once built.
    record Nodes(double[] effects, double[] masses, BiFunction<double[], Double, DoubleUnaryOperator> massBelow) {}

    /**
     * Returns the nodes of one model's part of the posterior. The masses of all models add up to about 1.
     *
     * @param logPart the log of that model's term in the averaged likelihood ratio, at each θ
     * @param error the error allowed in a chance
     */
    List<Nodes> nodes(DoubleUnaryOperator logPart, double error);

    /** Tells whether the masses are known to add up to 1 exactly, which shows whether any were missed. */
    default boolean isNormalized() {
        return true;
    }

    /** Takes the quantiles under a flat prior, and the likelihood's peaks. An effect without a sign is the square of the size whose prior is flat. */
    static EffectPosterior underFlatPrior(JointLikelihood joint, DoubleUnaryOperator quantile, List<Peak> peaks) {
        EffectScale scale = joint.unit().effectScale();
        double[] limits = DoubleStream.of(0.025, 0.5, 0.975).map(quantile).toArray();
        Frame frame = frameOf(limits);
        double logHeight = Arrays.stream(limits)
                .map(size -> joint.whole().logLikelihoodRatio(scale.noncentrality(size)))
                .max()
                .orElseThrow();
        EffectPosterior panels = onPanels(
                size -> scale.noncentrality(size) / scale.noncentrality(1),
                size -> -logHeight,
                new DensityPanels.Sketch(frame, 0, withLimits(peaks, limits), List.of(), joint.leastEffect()));
        return new EffectPosterior() {
            @Override
            public List<Nodes> nodes(DoubleUnaryOperator logPart, double error) {
                return panels.nodes(logPart, error);
            }

            @Override
            public boolean isNormalized() {
                return false;
            }
        };
    }

    /** Takes the posterior under H1 of an effect with a sign, and the likelihood's peaks. */
    static EffectPosterior of(JointLikelihood joint, Posterior posterior, List<Peak> peaks) {
        double multiplier = joint.unit().effectScale().noncentrality(1);
        double origin = joint.unit().origin();
        DoubleUnaryOperator effectAt = lambda -> origin + lambda / multiplier;
        double logMarginal = joint.whole().logLikelihoodRatio(multiplier * origin) - posterior.logUpdate(origin);
        Distribution prior = posterior.model().priorAt(posterior.omega());
        if (prior instanceof Distribution.Discrete points) {
            return (logPart, error) -> IntStream.range(0, points.points().size())
                    .mapToObj(i -> {
                        double effect = effectAt.applyAsDouble(points.points().get(i));
                        return point(
                                effect,
                                points.probabilities().get(i) * Math.exp(logPart.applyAsDouble(effect) - logMarginal));
                    })
                    .toList();
        }
        var density = (Distribution.Continuous) prior;
        var corners = new ArrayList<>(density.breakpoints());
        corners.addAll(List.of(density.lower(), density.location(), density.upper()));
        corners.removeIf(corner -> corner.isInfinite());
        // The prior has its mass at its peaks, within a scale or two of its location, or just beside a corner.
        var landmarks = new ArrayList<>(density.peaks());
        DoubleStream.of(-1, 1).forEach(side -> {
            landmarks.add(new Peak(density.location() + side * density.scale(), density.scale()));
            corners.forEach(corner -> landmarks.add(new Peak(corner + side * 1e-9 * density.scale(), density.scale())));
        });
        var all = new ArrayList<>(peaks);
        landmarks.forEach(
                peak -> all.add(new Peak(effectAt.applyAsDouble(peak.location()), peak.width() / multiplier)));
        double[] limits =
                DoubleStream.of(0.025, 0.5, 0.975).map(posterior::quantile).toArray();
        Frame frame = frameOf(limits);
        return onPanels(
                DoubleUnaryOperator.identity(),
                effect -> density.logDensity(multiplier * (effect - origin))
                        + Math.log(multiplier * frame.width())
                        - logMarginal,
                new DensityPanels.Sketch(
                        frame,
                        0,
                        withLimits(all, limits),
                        corners.stream().map(effectAt::applyAsDouble).toList(),
                        Double.NEGATIVE_INFINITY));
    }

    /** With half the 95% interval for its width, a frame's two middle panels hold 99% of a normal posterior. */
    private static Frame frameOf(double[] limits) {
        return new Frame(limits[1], 0.5 * (limits[2] - limits[0]));
    }

    private static List<Peak> withLimits(List<Peak> peaks, double[] limits) {
        var all = new ArrayList<>(peaks);
        Arrays.stream(limits).forEach(limit -> all.add(new Peak(limit, limits[2] - limits[0])));
        return all;
    }

    private static Nodes point(double effect, double mass) {
        return new Nodes(
                new double[] {effect},
                new double[] {mass},
                (masses, tau) ->
                        x -> masses[0] * (tau > 0 ? NormalTail.below((x - effect) / tau) : x >= effect ? 1 : 0));
    }

    private static EffectPosterior onPanels(
            DoubleUnaryOperator effectAt, DoubleUnaryOperator logPrior, DensityPanels.Sketch sketch) {
        return (logPart, error) -> {
            DensityPanels panels = DensityPanels.of(
                            x -> {
                                double log = logPrior.applyAsDouble(x);
                                return log == Double.NEGATIVE_INFINITY
                                        ? log
                                        : log + logPart.applyAsDouble(effectAt.applyAsDouble(x));
                            },
                            sketch,
                            0.01 * error)
                    .orElseThrow(
                            () -> new ArithmeticException("The posterior of one of the models has too long a tail."));
            // Polynomials on the whole panels give a chance to four digits.
            return (error < 1e-5 ? panels.finePanels() : panels.panels())
                    .stream()
                            .map(panel -> new Nodes(
                                    Arrays.stream(panel.values()).map(effectAt).toArray(),
                                    panel.masses(),
                                    panel::massBelow))
                            .toList();
        };
    }
}
