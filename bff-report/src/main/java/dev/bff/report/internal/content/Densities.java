package dev.bff.report.internal.content;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.report.internal.chart.Series;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Distributions as series of a chart. */
final class Densities {
    private static final int STEPS = 400;

    private Densities() {}

    /** Returns evenly spread places that avoid the ends and the middle, where a density may jump or have a pole. */
    static List<Double> places(double from, double to) {
        return IntStream.rangeClosed(0, STEPS)
                .mapToObj(i -> from + (to - from) * Math.min(STEPS - 1e-9, i + 1e-9) / STEPS)
                .toList();
    }

    /** Returns the distribution of the effect times a weight: a line for a density, and stems for points. */
    static Series series(
            String label,
            int style,
            Distribution distribution,
            EffectScale scale,
            List<Double> places,
            DoubleUnaryOperator logWeight) {
        if (distribution instanceof Distribution.Discrete discrete) {
            ToDoubleFunction<Integer> effect =
                    i -> scale.effect(discrete.points().get(i));
            return Series.of(
                    label + " (probabilities)",
                    Series.Kind.STEMS,
                    style,
                    IntStream.range(0, discrete.points().size()).boxed().toList(),
                    effect,
                    i -> discrete.probabilities().get(i) * Math.exp(logWeight.applyAsDouble(effect.applyAsDouble(i))));
        }
        var density = (Distribution.Continuous) distribution;
        return Series.of(
                label,
                Series.Kind.LINE,
                style,
                places,
                x -> x,
                x -> Math.exp(scale.logDensityOfEffect(density, x) + logWeight.applyAsDouble(x)));
    }

    /** Returns an invisible series that makes an axis span a range. */
    static Series span(double from, double to) {
        return Series.of("", Series.Kind.THIN, 0, List.of(from, to), x -> x, x -> 0);
    }
}
