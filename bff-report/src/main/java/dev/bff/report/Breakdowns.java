package dev.bff.report;

import dev.bff.core.EvidenceScale;
import dev.bff.core.Grid;
import dev.bff.core.Setting;
import dev.bff.core.Summary;
import dev.bff.core.internal.text.Digits;
import dev.bff.meta.Pool;
import dev.bff.report.internal.Axis;
import dev.bff.report.internal.Chart;
import dev.bff.report.internal.Series;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Each study's part in the pooled evidence, at the effects in focus. */
final class Breakdowns {
    private static final int MOST_IN_FOCUS = 10;

    /** One pool at one effect. */
    private record View(Pool pool, Trace trace, double omega, Map<Breakdown, List<Double>> values) {}

    private final List<View> views = new ArrayList<>();
    private final Set<Breakdown> wanted;
    private final EvidenceScale scale;
    private final boolean severalPriors;

    Breakdowns(List<Pool> pools, List<Trace> traces, ReportOptions options) {
        wanted = options.choices.breakdowns;
        scale = options.choices.evidence;
        severalPriors = pools.size() > 1;
        double[] focus = focus(traces.get(0), options).values();
        for (int i = 0; i < pools.size(); i++) {
            Pool pool = pools.get(i);
            for (double omega : focus) {
                var values = new EnumMap<Breakdown, List<Double>>(Breakdown.class);
                values.put(Breakdown.STUDIES, pool.contributions(omega));
                if (wanted.contains(Breakdown.LEAVE_ONE_OUT)) {
                    values.put(Breakdown.LEAVE_ONE_OUT, pool.leaveOneOut(omega));
                }
                if (wanted.contains(Breakdown.CUMULATIVE)) {
                    values.put(Breakdown.CUMULATIVE, pool.cumulative(omega));
                }
                views.add(new View(pool, traces.get(i), omega, values));
            }
        }
    }

    /** The effects asked for or, failing that, the pooled peak if it shows an effect, or else a small effect. */
    private static Grid focus(Trace pooled, ReportOptions options) {
        Grid grid = options.choices.grid;
        if (options.choices.focus != null) {
            return options.choices.focus;
        }
        if (grid != null && grid.size() <= MOST_IN_FOCUS) {
            return grid;
        }
        Summary summary = pooled.summary();
        Grid range = summary.defaultGrid();
        double reach = range.max() > 0 ? range.max() : range.min();
        List<Double> benchmarks = pooled.model.effectScale().benchmarks();
        double small = benchmarks.isEmpty() ? reach / 5 : Math.copySign(benchmarks.get(0), reach);
        double omega = summary.maximum().logBf10() >= 1 ? summary.maximum().omega() : small;
        return Grid.of(Double.parseDouble(Digits.rounded(omega, 2)));
    }

    Table data() {
        var records = new ArrayList<Map<String, Object>>();
        for (View view : views) {
            for (int i = 0; i < view.pool.members().size(); i++) {
                Pool.Member member = view.pool.members().get(i);
                Fields record = Fields.of("study", member.label()).with(Setting.OMEGA, view.omega);
                for (Map.Entry<Breakdown, List<Double>> entry : view.values.entrySet()) {
                    String prefix = entry.getKey() == Breakdown.STUDIES
                            ? ""
                            : entry.getKey().name().toLowerCase(Locale.ROOT) + "_";
                    record.with(prefix + "log_bf10", entry.getValue().get(i));
                }
                records.add(record.withAll(Fields.inputs(member.study()))
                        .withAll(Fields.prior(member.study().model()))
                        .map());
            }
        }
        return Table.of("", records);
    }

    List<Table> tables() {
        var tables = new ArrayList<Table>();
        for (View view : views) {
            var records = new ArrayList<Map<String, Object>>();
            for (int i = 0; i < view.pool.members().size(); i++) {
                Pool.Member member = view.pool.members().get(i);
                Fields record = Fields.of("Study", member.label())
                        .with(
                                "Data",
                                Words.statistic(member.study()) + ", "
                                        + Words.design(member.study().model()));
                for (Map.Entry<Breakdown, List<Double>> entry : view.values.entrySet()) {
                    double log = entry.getValue().get(i);
                    switch (entry.getKey()) {
                        case STUDIES -> record.withAll(Words.evidence(log, scale));
                        case LEAVE_ONE_OUT -> record.with("log BF10 without it", Words.logBayesFactor(log));
                        case CUMULATIVE -> record.with("cumulative log BF10", Words.logBayesFactor(log));
                    }
                }
                records.add(record.map());
            }
            tables.add(Table.of("The studies" + where(view), records));
        }
        return tables;
    }

    private String where(View view) {
        return " at ω = " + Digits.exact(view.omega) + (severalPriors ? " (" + view.trace.label + ")" : "");
    }

    /** Returns a chart for each view asked for, of the first prior at the first effect. */
    List<Chart> charts() {
        View view = views.get(0);
        List<String> names =
                view.pool.members().stream().map(Pool.Member::label).toList();
        List<Integer> places = IntStream.range(0, names.size()).boxed().toList();
        var charts = new ArrayList<Chart>();
        view.values.forEach((kind, values) -> {
            String title =
                    switch (kind) {
                        case STUDIES -> "Each study's own evidence";
                        case LEAVE_ONE_OUT -> "Pooled evidence without each study";
                        case CUMULATIVE -> "Cumulative evidence";
                    };
            var chart = new Chart(
                            title + where(view),
                            Axis.categories("Study", names),
                            kind == Breakdown.LEAVE_ONE_OUT ? Axis.linear("log BF₁₀") : Axis.BAYES_FACTOR)
                    .banded(scale);
            if (kind == Breakdown.LEAVE_ONE_OUT) {
                double whole = view.pool.function().logBf10(view.omega);
                chart.add(Series.of(
                        "all studies", Series.Kind.LINE, 1, List.of(0.4, names.size() + 0.6), x -> x, x -> whole));
            } else if (kind == Breakdown.CUMULATIVE) {
                chart.add(Series.of("", Series.Kind.LINE, 0, places, i -> i + 1, values::get));
            }
            chart.add(Series.of(
                    "",
                    kind == Breakdown.STUDIES ? Series.Kind.STEMS : Series.Kind.DOTS,
                    0,
                    places,
                    i -> i + 1,
                    values::get));
            if (wanted.contains(kind)) {
                charts.add(chart);
            }
        });
        return charts;
    }
}
