package dev.bff.report.internal.content;

import dev.bff.api.EffectScale;
import dev.bff.api.Moderator;
import dev.bff.api.PooledStudy;
import dev.bff.meta.Pool;
import dev.bff.report.internal.chart.Axis;
import dev.bff.report.internal.chart.Chart;
import dev.bff.report.internal.chart.Series;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The bubble plot: each study's estimate against the moderator, with an area in proportion to its precision, and the fitted line. */
record Bubbles(Estimates.Entry entry) {
    Chart chart() {
        Moderator moderator = entry.pool().combination().moderator().orElseThrow();
        EffectScale scale = entry.pool().members().get(0).study().model().effectScale();
        List<PooledStudy> studies = entry.pool().members().stream()
                .map(Pool.Member::view)
                .filter(study -> Double.isFinite(study.standardError()))
                .toList();
        double least =
                studies.stream().mapToDouble(PooledStudy::standardError).min().orElse(1);
        DoubleUnaryOperator across = x -> moderator.centre() + x * moderator.unit();
        var chart = new Chart(
                        "Bubble plot",
                        moderator.groups().isEmpty()
                                ? Axis.linear(moderator.column())
                                : Axis.ofTwoGroups(moderator.column(), moderator.groups()),
                        Forest.axis(scale))
                .padded();
        chart.add(new Series(
                "a study, by its precision",
                Series.Kind.BUBBLES,
                0,
                studies.stream()
                        .map(study -> new Series.Spot(
                                across.applyAsDouble(moderator.of(study)),
                                study.estimate(),
                                least / study.standardError()))
                        .toList()));
        DoubleSummaryStatistics range =
                studies.stream().mapToDouble(moderator::of).summaryStatistics();
        entry.estimate()
                .ifPresent(estimate -> estimate.unknown(Moderator.MEAN)
                        .ifPresent(mean -> chart.add(Series.of(
                                "estimate (" + entry.label() + ")",
                                Series.Kind.LINE,
                                1,
                                List.of(range.getMin(), range.getMax()),
                                across::applyAsDouble,
                                x -> mean.median() + estimate.effect().median() * x))));
        return chart;
    }
}
