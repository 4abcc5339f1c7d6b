package dev.bff.report;

import dev.bff.api.InvalidInputException;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.meta.Dataset;
import dev.bff.meta.Pool;
import dev.bff.report.internal.Chart;
import dev.bff.report.internal.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Pooled Bayes factor functions, one for each prior, with the studies behind them. */
final class PoolReport extends CurveReport {
    private static final int MOST_DRAWN = 500;

    private final Pool first;
    private final Supplier<Breakdowns> breakdowns;
    private final List<String> subgroupValues;
    private final Supplier<List<Trace>> subgroups;
    private final Supplier<List<Explorer.Member>> drawn;

    PoolReport(List<Pool> pools, ReportOptions options) {
        super(
                pools.stream()
                        .flatMap(pool -> pool.members().stream())
                        .map(Pool.Member::study)
                        .toList(),
                traces(pools.stream().map(PoolReport::priorOf).toList(), pools, options.choices.grid),
                options);

        first = pools.get(0);
        breakdowns = Trace.lazy(() -> new Breakdowns(pools, traces, options));
        String column = options.choices.subgroups;
        List<Map<String, Pool>> groups = pools.stream()
                .map(pool -> column == null ? Map.<String, Pool>of() : pool.subgroups(column))
                .toList();
        subgroupValues =
                groups.stream().flatMap(group -> group.keySet().stream()).toList();
        subgroups = Trace.lazy(() -> subgroupTraces(groups));
        drawn = Trace.lazy(this::drawnMembers);
    }

    private static List<Trace> traces(List<String> labels, List<Pool> pools, @Nullable Grid grid) {
        return Trace.of(
                labels,
                pools.stream()
                        .map(pool -> pool.members().get(0).study().model())
                        .toList(),
                pools.stream().map(Pool::function).toList(),
                grid);
    }

    private static String priorOf(Pool pool) {
        List<Model> models =
                pool.members().stream().map(member -> member.study().model()).toList();
        // Studies with equal settings share their values, which spares wording each of them.
        var distinct = new LinkedHashMap<Object, Model>();
        models.forEach(model ->
                distinct.putIfAbsent(List.of(model.prior(), model.priorValues(), model.isPlacedByMedian()), model));
        return Provenance.varying(List.copyOf(distinct.values()), Words::prior)
                + (pool.isShapeEstimated() ? ", estimated by moments" : "");
    }

    private List<Trace> subgroupTraces(List<Map<String, Pool>> groups) {
        var labels = new ArrayList<String>();
        var members = new ArrayList<Pool>();
        for (int i = 0; i < groups.size(); i++) {
            String suffix = groups.size() > 1 ? "; " + traces.get(i).label : "";
            groups.get(i).forEach((value, group) -> {
                labels.add(value + " (" + count(group) + ")" + suffix);
                members.add(group);
            });
        }
        Grid grid = options.choices.grid;
        return members.isEmpty()
                ? List.of()
                : traces(labels, members, grid != null ? grid : traces.get(0).drawnGrid());
    }

    private static String count(Pool pool) {
        return pool.members().size() + (pool.members().size() == 1 ? " study" : " studies");
    }

    private List<Explorer.Member> drawnMembers() {
        List<Pool.Member> all = first.members();
        int shown = Math.min(all.size(), MOST_DRAWN);
        List<Pool.Member> chosen = IntStream.range(0, shown)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / shown)))
                .toList();
        Grid grid = traces.get(0).drawnGrid();
        return traces.get(0)
                .model
                .analysis()
                .engine()
                .map(
                        "Drawing",
                        chosen,
                        member -> new Explorer.Member(
                                member.label(), member.study(), Trace.evaluate(member.study(), grid)));
    }

    @Override
    String title() {
        return "Pooled Bayes factor function";
    }

    @Override
    String evidence() {
        return count(first);
    }

    @Override
    String priors() {
        return traces.stream().map(trace -> trace.label).collect(Collectors.joining("; "));
    }

    @Override
    Fields facts() {
        Dataset dataset = options.choices.dataset;
        return super.facts()
                .with("Data", evidence() + (dataset == null ? "" : " from " + dataset.name()))
                .with("Model", first.model().id() + ". " + first.model().assumption());
    }

    @Override
    String pooling() {
        return "The studies were pooled under the " + first.model().id() + " model. "
                + first.model().assumption() + " ";
    }

    @Override
    public List<String> notes() {
        return Stream.concat(super.notes().stream(), first.warnings().stream().map(warning -> "Warning: " + warning))
                .toList();
    }

    @Override
    Table data() {
        boolean byStudy = !options.choices.breakdowns.isEmpty();
        if (byStudy && options.choices.subgroups != null) {
            throw new InvalidInputException(
                    "CSV holds one table, and subgroups and studies are two: ask for one at a time, or use JSON.");
        }
        return byStudy ? breakdowns.get().data() : options.choices.subgroups == null ? super.data() : subgroupData();
    }

    private Table subgroupData() {
        var records = new ArrayList<Map<String, Object>>();

        for (int i = 0; i < subgroupValues.size(); i++) {
            Trace trace = subgroups.get().get(i);
            for (Point point : trace.points.get()) {
                records.add(Fields.of("subgroup", subgroupValues.get(i))
                        .withAll(Fields.point(point))
                        .withAll(Fields.prior(trace.model))
                        .map());
            }
        }
        return Table.of("", records);
    }

    @Override
    List<Table> downloads() {
        var tables = new ArrayList<>(List.of(super.data().titled("curve")));
        tables.add(breakdowns.get().data().titled("studies"));
        if (!subgroups.get().isEmpty()) {
            tables.add(subgroupData().titled("subgroups"));
        }
        return tables;
    }

    @Override
    List<Table> tables() {
        var tables = new ArrayList<>(super.tables());
        if (!options.choices.breakdowns.isEmpty()) {
            tables.addAll(breakdowns.get().tables());
        }
        if (!subgroups.get().isEmpty()) {
            var groups = new CurveTables(subgroups.get(), scale);
            tables.add(groups.summaries("Maximum of each subgroup, by " + options.choices.subgroups, "Subgroup"));
            if (subgroups.get().size() <= 8) {
                tables.add(groups.values(false).titled("Bayes factors of the subgroups"));
            }
        }
        return tables;
    }

    @Override
    List<Table> pageTables() {
        return options.choices.breakdowns.isEmpty() ? breakdowns.get().tables() : List.of();
    }

    private Chart pooledChart() {
        Chart pooled = chart("", traces.get(0).model);
        String thin =
                (drawn.get().size() < first.members().size() ? drawn.get().size() + " of the studies" : "each study")
                        + (traces.size() > 1 ? " (" + traces.get(0).label + ")" : "");
        drawn.get()
                .forEach(member -> pooled.add(
                        Series.of(thin, Series.Kind.THIN, 0, member.points(), Point::omega, Point::logBf10)));
        return draw(pooled, traces, Series.Kind.BOLD, "pooled: ");
    }

    @Override
    List<Chart> charts() {
        var charts = new ArrayList<>(List.of(pooledChart()));
        if (!options.choices.breakdowns.isEmpty()) {
            charts.addAll(breakdowns.get().charts());
        }
        if (!subgroups.get().isEmpty()) {
            charts.add(draw(
                    chart("Subgroups by " + options.choices.subgroups, traces.get(0).model),
                    subgroups.get(),
                    Series.Kind.LINE,
                    ""));
        }
        return charts;
    }

    @Override
    Fields fields() {
        Fields fields = super.fields()
                .with(
                        "model",
                        Fields.of("id", first.model().id())
                                .with("assumption", first.model().assumption()))
                .with("studies", breakdowns.get().data().records());

        if (!subgroupValues.isEmpty()) {
            fields.with(
                    "subgroups",
                    IntStream.range(0, subgroupValues.size())
                            .mapToObj(i -> Fields.of("subgroup", subgroupValues.get(i))
                                    .withAll(subgroups.get().get(i).fields())
                                    .map())
                            .toList());
        }
        Dataset dataset = options.choices.dataset;
        return fields.with("left_out", dataset == null ? List.of() : dataset.omissions());
    }

    @Override
    Optional<Fields> explorer() {
        return Optional.of(new Explorer(pooledChart(), traces, scale).withMembers(drawn.get()));
    }
}
