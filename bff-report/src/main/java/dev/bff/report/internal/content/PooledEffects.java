package dev.bff.report.internal.content;

import dev.bff.api.EffectScale;
import dev.bff.api.Message;
import dev.bff.core.EffectRange;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Digits;
import dev.bff.meta.Pool;
import dev.bff.meta.PooledEffect;
import dev.bff.report.internal.chart.Axis;
import dev.bff.report.internal.chart.RowChart;
import dev.bff.report.internal.format.Fields;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** The posteriors of pools that have a shared or mean effect, and the forest plot that ends in them. */
record PooledEffects(List<Focus> views, Curves curves) {
    private static final int MOST_EFFECTS = 10;

    /** Returns the views that have a posterior. At ω = 0 most priors are a point, of which there is nothing to say. */
    private List<Focus> present() {
        List<Double> effects = views.stream()
                .map(view -> view.omega)
                .distinct()
                .limit(MOST_EFFECTS)
                .toList();
        return views.stream()
                .filter(view -> effects.contains(view.omega)
                        && (view.omega != 0 || view.trace.model.prior().isDirectional()))
                .filter(view -> view.effect().isPresent() || view.failure().isPresent())
                .toList();
    }

    List<Message> failures() {
        return present().stream().flatMap(view -> view.failure().stream()).toList();
    }

    Table data() {
        return Table.of("", records());
    }

    List<Map<String, Object>> records() {
        var records = new ArrayList<Map<String, Object>>();
        for (Focus view : present()) {
            view.effect().ifPresent(pooled -> {
                Fields record = Fields.of("model", view.pool.pooling().id())
                        .with(Setting.OMEGA, view.omega)
                        .with("mean", pooled.effect().mean())
                        .withAll(columns("", interval(pooled)));
                pooled.variation()
                        .ifPresent(variation -> record.with("heterogeneity_log_bf", variation.logEvidence())
                                .withAll(columns("tau_", variation.tau()))
                                .withAll(columns("prediction_", variation.prediction())));
                records.add(record.withAll(Records.prior(view.trace.model))
                        .withAll(curves.varyingTags(view.trace))
                        .map());
            });
        }
        return records;
    }

    private static PooledEffect.Interval interval(PooledEffect pooled) {
        return PooledEffect.Interval.of(pooled.effect()::quantile);
    }

    private static Fields columns(String prefix, PooledEffect.Interval interval) {
        return Fields.of(prefix + "median", interval.median())
                .with(prefix + "lower_95", interval.lower())
                .with(prefix + "upper_95", interval.upper());
    }

    List<Table> tables() {
        var tables = new ArrayList<Table>();
        for (Focus view : present()) {
            view.effect().ifPresent(pooled -> {
                boolean ratio = view.trace.model.effectScale().isLogRatio();
                var rows = new ArrayList<>(List.of(row(
                        pooled.variation().isPresent() ? "Mean effect" : "Pooled effect", interval(pooled), ratio)));
                pooled.variation()
                        .ifPresent(variation -> rows.addAll(List.of(
                                row("A new study's effect", variation.prediction(), ratio),
                                row("Heterogeneity τ", variation.tau(), false))));
                tables.add(Table.of("Posterior under H1" + view.where, rows));
                pooled.variation()
                        .ifPresent(variation -> tables.add(Table.of(
                                "Evidence for heterogeneity" + view.where,
                                List.of(Fields.of("BF", Words.bayesFactor(variation.logEvidence()))
                                        .with("log BF", Words.logBayesFactor(variation.logEvidence()))
                                        .with(
                                                "Evidence",
                                                curves.scale().strength(variation.logEvidence())
                                                        + (variation.logEvidence() > 0
                                                                ? " that the effects differ"
                                                                : " that the effects are equal"))
                                        .map()))));
            });
        }
        return tables;
    }

    private static Map<String, Object> row(String quantity, PooledEffect.Interval interval, boolean ratio) {
        Fields row = Fields.of("Quantity", quantity)
                .with("median", Words.effect(interval.median()))
                .with("95% from", Words.effect(interval.lower()))
                .with("to", Words.effect(interval.upper()));
        return (ratio
                        ? row.with(
                                "as a ratio",
                                text(new RowChart.Span(interval.median(), interval.lower(), interval.upper()), true))
                        : row)
                .map();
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

    /** Returns the forest plot of the first curve's studies at the first effect, above every curve's posterior there. */
    RowChart forest() {
        Focus first = views.stream().filter(view -> view.omega != 0).findFirst().orElse(views.get(0));
        EffectScale scale = first.trace.model.effectScale();
        boolean ratio = scale.isLogRatio();
        String name = ratio ? scale.unit().replaceFirst("^log ", "") : scale.unit();
        var chart = new RowChart(
                "Forest plot",
                ratio ? Axis.ratio(name + " (log scale)") : Axis.linear("Effect (" + name + ")"),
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
        for (Focus view :
                views.stream().filter(view -> view.omega == first.omega).toList()) {
            String label = curves.traces().size() > 1
                    ? view.trace.label
                    : view.pool.pooling().id();
            String evidence = Words.bayesFactor(view.pool.function().logBf10(view.omega));
            Optional<RowChart.Span> pooled = view.effect().map(effect -> span(interval(effect)));
            chart.add(new RowChart.Entry(
                    "Pooled: " + label,
                    RowChart.Mark.DIAMOND,
                    pooled.orElse(new RowChart.Span(Double.NaN, Double.NaN, Double.NaN)),
                    List.of(pooled.map(span -> text(span, ratio)).orElse("no single effect"), evidence)));
            view.effect()
                    .flatMap(PooledEffect::variation)
                    .map(variation -> span(variation.prediction()))
                    .ifPresent(span -> chart.add(new RowChart.Entry(
                            "  a new study", RowChart.Mark.BAR, span, List.of(text(span, ratio), ""))));
        }
        chart.reference(first.trace.model.origin());
        chart.footnote("Studies: likelihood intervals. Pooled: posterior under H₁. BF₁₀ and posteriors are at ω = "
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
}
