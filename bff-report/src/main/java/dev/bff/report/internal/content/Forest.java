package dev.bff.report.internal.content;

import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.Moderator;
import dev.bff.core.EffectRange;
import dev.bff.meta.ModelEvidence;
import dev.bff.meta.Pool;
import dev.bff.meta.PooledEffect;
import dev.bff.meta.PooledEstimate;
import dev.bff.report.internal.chart.Axis;
import dev.bff.report.internal.chart.RowChart;
import dev.bff.report.internal.wording.EffectWords;
import dev.bff.report.internal.wording.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The forest plot: the first curve's studies, each a square whose area follows its precision, above each pool's estimate. Subgroups have a
 * heading and an estimate each. The Bayes factors are at the first effect in focus.
 */
final class Forest {
    private final List<PoolAtOmega> views;
    private final Estimates estimates;
    private final Choices options;
    private final PoolAtOmega first;
    private final boolean ratio;
    private final RowChart chart;
    private final Map<Pool.Member, EffectRange> ranges = new LinkedHashMap<>();

    Forest(List<PoolAtOmega> views, Estimates estimates, Choices options) {
        this.views = views;
        this.estimates = estimates;
        this.options = options;
        first = views.stream().filter(view -> view.omega != 0).findFirst().orElse(views.get(0));
        ratio = first.trace.model.effectScale().isLogRatio();
        chart = new RowChart("Forest plot", axis(first.trace.model.effectScale()), List.of("Estimate [95%]", "BF₁₀"));
        for (int i = 0; i < Math.min(first.pool.members().size(), RowChart.MOST_ROWS); i++) {
            ranges.put(first.pool.members().get(i), first.estimate(i));
        }
    }

    static Axis axis(EffectScale scale) {
        return scale.isLogRatio()
                ? Axis.ratio(new EffectWords(scale).noun() + " (log scale)")
                : Axis.linear("Effect (" + scale.unit() + ")");
    }

    RowChart chart() {
        String column = options.subgroups;
        if (column == null) {
            addStudies(first.pool);
        } else {
            first.pool.subgroups(column).forEach((value, group) -> addSubgroup(column + ": " + value, group));
        }
        List<PoolAtOmega> pools =
                views.stream().filter(view -> view.omega == first.omega).toList();
        for (PoolAtOmega view : pools) {
            Optional<Estimates.Entry> entry = estimates.entryOf(view.pool);
            Optional<PooledEstimate> estimate = entry.flatMap(Estimates.Entry::estimate);
            String label = pools.size() > 1 ? view.trace.label : PoolWords.name(view.pool);
            addPooled("Pooled: " + label, view.pool, estimate);
            estimate.flatMap(PooledEstimate::prediction)
                    .map(Forest::span)
                    .ifPresent(span -> chart.add(
                            new RowChart.Entry("  a new study", RowChart.Mark.BAR, span, List.of(text(span), ""))));
            view.pool
                    .unadjusted()
                    .filter(plain -> pools.size() == 1)
                    .ifPresent(plain -> addPooled(
                            "Pooled: " + PoolWords.name(plain),
                            plain,
                            estimates.entryOf(plain).flatMap(Estimates.Entry::estimate)));
            estimate.flatMap(PooledEstimate::tau)
                    .ifPresent(tau ->
                            chart.footnote(heterogeneity(pools.size() > 1 ? " (" + label + ")" : "", tau, view)));
        }
        chart.reference(first.trace.model.origin());
        chart.footnote("Studies: likelihood intervals, with squares by precision. Pooled: estimates under a flat prior."
                + (first.trace.isFree() ? "" : " BF₁₀ is" + Words.at(first.trace.model, first.omega) + "."));
        int size = first.pool.members().size();
        if (size > RowChart.MOST_ROWS) {
            chart.footnote("The first " + RowChart.MOST_ROWS + " of the " + size
                    + " studies are shown. All are pooled, and the CSV has all.");
        }
        return chart;
    }

    private String heterogeneity(String whose, PooledEffect.Interval tau, PoolAtOmega view) {
        Double log = view.evidence.get().features().get(ModelEvidence.HETEROGENEITY);
        return "Heterogeneity" + whose + ": τ = " + Words.effect(tau.median()) + " [" + Words.effect(tau.lower()) + ", "
                + Words.effect(tau.upper()) + "]"
                + (log == null
                        ? "."
                        : "; BF = " + Words.bayesFactor(log) + ", "
                                + PooledEffects.verdict(ModelEvidence.HETEROGENEITY, log, options.evidence, " evidence")
                                + ".");
    }

    private void addSubgroup(String heading, Pool group) {
        if (group.members().stream().anyMatch(ranges::containsKey)) {
            chart.add(new RowChart.Entry(heading, RowChart.Mark.HEADING, RowChart.Span.NONE, List.of("", "")));
            addStudies(group);
            if (group.members().size() > 1) {
                addPooled(
                        "  subgroup",
                        group,
                        Estimates.entry(group, heading, PoolWords.tags(group)).estimate());
            }
        }
    }

    private void addStudies(Pool pool) {
        double narrowest = ranges.values().stream()
                .mapToDouble(range -> range.upper() - range.lower())
                .filter(width -> width > 0)
                .min()
                .orElse(1);
        for (Pool.Member member : pool.members()) {
            EffectRange range = ranges.get(member);
            if (range != null) {
                var span = new RowChart.Span(range.best(), range.lower(), range.upper());
                double size = narrowest / (range.upper() - range.lower());
                chart.add(new RowChart.Entry(
                        member.label(),
                        RowChart.Mark.SQUARE,
                        span,
                        List.of(text(span), Words.bayesFactor(member.study().logBf10(first.omega))),
                        size > 0 ? size : 0));
            }
        }
    }

    /** Where another term is tested, the diamond is the mean effect, and has no Bayes factor of its own. */
    private void addPooled(String label, Pool pool, Optional<PooledEstimate> estimate) {
        boolean slope = !PoolWords.testsMean(pool);
        Optional<RowChart.Span> span = estimate.flatMap(
                        found -> slope ? found.unknown(Moderator.MEAN) : Optional.of(found.effect()))
                .map(Forest::span);
        String otherwise =
                pool.combination().kind() == Combination.Kind.INDEPENDENT ? "no single effect" : "no estimate";
        chart.add(new RowChart.Entry(
                label
                        + (pool.combination().terms().size() > 1
                                        || pool.combination().moderator().isPresent()
                                ? ", at the centre"
                                : ""),
                RowChart.Mark.DIAMOND,
                span.orElse(RowChart.Span.NONE),
                List.of(
                        span.map(this::text).orElse(otherwise),
                        slope ? "" : Words.bayesFactor(pool.function().logBf10(first.omega)))));
    }

    private static RowChart.Span span(PooledEffect.Interval interval) {
        return new RowChart.Span(interval.median(), interval.lower(), interval.upper());
    }

    private String text(RowChart.Span span) {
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
