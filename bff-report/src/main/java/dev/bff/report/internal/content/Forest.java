package dev.bff.report.internal.content;

import dev.bff.api.EffectScale;
import dev.bff.core.EffectRange;
import dev.bff.core.internal.text.Digits;
import dev.bff.meta.Pool;
import dev.bff.meta.PooledEffect;
import dev.bff.meta.PooledEstimate;
import dev.bff.report.internal.chart.Axis;
import dev.bff.report.internal.chart.RowChart;
import dev.bff.report.internal.wording.EffectWords;
import dev.bff.report.internal.wording.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** The forest plot: the first curve's studies, above each pool's estimate. The Bayes factors are at the first effect in focus. */
record Forest(List<PoolAtOmega> views, Estimates estimates) {
    RowChart chart() {
        PoolAtOmega first =
                views.stream().filter(view -> view.omega != 0).findFirst().orElse(views.get(0));
        EffectScale scale = first.trace.model.effectScale();
        boolean ratio = scale.isLogRatio();
        var chart = new RowChart(
                "Forest plot",
                ratio
                        ? Axis.ratio(new EffectWords(scale).noun() + " (log scale)")
                        : Axis.linear("Effect (" + scale.unit() + ")"),
                List.of("Estimate [95%]", "BF₁₀"));
        int size = first.pool.members().size();
        for (int i = 0; i < Math.min(size, RowChart.MOST_ROWS); i++) {
            EffectRange range = first.estimate(i);
            Pool.Member member = first.pool.members().get(i);
            var span = new RowChart.Span(range.best(), range.lower(), range.upper());
            chart.add(new RowChart.Entry(
                    member.label(),
                    RowChart.Mark.SQUARE,
                    span,
                    List.of(text(span, ratio), Words.bayesFactor(member.study().logBf10(first.omega)))));
        }
        List<PoolAtOmega> pools =
                views.stream().filter(view -> view.omega == first.omega).toList();
        for (PoolAtOmega view : pools) {
            String label =
                    pools.size() > 1 ? view.trace.label : view.pool.pooling().id();
            String evidence = Words.bayesFactor(view.pool.function().logBf10(view.omega));
            Optional<Estimates.Entry> entry = estimates.entryOf(view.pool);
            Optional<PooledEstimate> estimate = entry.flatMap(Estimates.Entry::estimate);
            Optional<RowChart.Span> pooled = estimate.map(found -> span(found.effect()));
            chart.add(new RowChart.Entry(
                    "Pooled: " + label,
                    RowChart.Mark.DIAMOND,
                    pooled.orElse(new RowChart.Span(Double.NaN, Double.NaN, Double.NaN)),
                    List.of(
                            pooled.map(span -> text(span, ratio))
                                    .orElse(entry.isPresent() ? "no estimate" : "no single effect"),
                            evidence)));
            estimate.flatMap(PooledEstimate::prediction)
                    .map(Forest::span)
                    .ifPresent(span -> chart.add(new RowChart.Entry(
                            "   a new study", RowChart.Mark.BAR, span, List.of(text(span, ratio), ""))));
        }
        chart.reference(first.trace.model.origin());
        chart.footnote("Studies: likelihood intervals. Pooled: estimates under a flat prior. BF₁₀ is at ω = "
                + Digits.exact(first.omega) + ".");
        if (size > RowChart.MOST_ROWS) {
            chart.footnote("The first " + RowChart.MOST_ROWS + " of the " + size
                    + " studies are shown. All are pooled, and the CSV has all.");
        }
        return chart;
    }

    private static RowChart.Span span(PooledEffect.Interval interval) {
        return new RowChart.Span(interval.median(), interval.lower(), interval.upper());
    }

    private static String text(RowChart.Span span, boolean ratio) {
        double size = DoubleStream.of(span.value(), span.lower(), span.upper())
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(1);
        DoubleFunction<String> shown = x -> {
            double value = ratio ? Math.exp(x) : x;
            boolean plain = Double.isFinite(value)
                    && (ratio ? value == 0 || (value >= 0.01 && value < 100) : size >= 0.05 && size < 100);
            return plain ? String.format(Locale.ROOT, "%.2f", value) : ratio ? Words.ratio(x) : Words.effect(x);
        };
        return Double.isNaN(span.value())
                ? "no information"
                : shown.apply(span.value()) + " [" + shown.apply(span.lower()) + ", " + shown.apply(span.upper()) + "]";
    }
}
