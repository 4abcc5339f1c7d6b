package dev.bff.report.internal.content;

import dev.bff.api.Message;
import dev.bff.core.Grid;
import dev.bff.core.Point;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.Pool;
import dev.bff.report.internal.chart.Chart;
import dev.bff.report.internal.chart.Series;
import dev.bff.report.internal.format.Fields;
import dev.bff.report.internal.format.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The curves of the studies that share each value of a column. */
final class Subgroups {
    private static final int MOST_TABULATED = 8;

    private final String column;
    private final List<String> values = new ArrayList<>();
    private final Curves whole;
    private final Supplier<Curves> curves;

    Subgroups(String column, List<Pool> pools, Curves whole, @Nullable Grid grid) {
        this.column = column;
        this.whole = whole;
        var groups = new LinkedHashMap<String, Pool>();
        for (int i = 0; i < pools.size(); i++) {
            String suffix = pools.size() > 1 ? "; " + whole.traces().get(i).label : "";
            pools.get(i).subgroups(column).forEach((value, group) -> {
                if (groups.put(value + " (" + PoolWords.count(group) + ")" + suffix, group) == null) {
                    values.add(value);
                }
            });
        }
        curves = ReportedCurve.lazy(() -> new Curves(
                ReportedCurve.of(
                        groups.entrySet().stream()
                                .map(group -> PoolWords.subject(
                                        group.getKey(), group.getValue(), List.of(), omega -> Optional.empty()))
                                .toList(),
                        grid != null ? grid : whole.first().drawnGrid()),
                whole.scale()));
    }

    Table data() {
        var records = new ArrayList<Map<String, Object>>();
        for (int i = 0; i < values.size(); i++) {
            ReportedCurve trace = curves.get().traces().get(i);
            for (Point point : trace.points.get()) {
                records.add(Fields.of("subgroup", values.get(i))
                        .withAll(Records.point(point))
                        .withAll(Records.prior(trace.model))
                        .withAll(whole.varyingTags(trace))
                        .map());
            }
        }
        return Table.of("", records);
    }

    List<Table> tables() {
        var tables = new CurveTables(curves.get().traces(), whole.scale());
        Table maxima = tables.summaries("Maximum of each subgroup, by " + column, "Subgroup");
        return values.size() > MOST_TABULATED || whole.areFree()
                ? List.of(maxima)
                : List.of(maxima, tables.values(false).titled("Bayes factors of the subgroups"));
    }

    /** Two groups invite a comparison that their own Bayes factors cannot make. */
    List<String> notes() {
        return Set.copyOf(values).size() != 2
                ? List.of()
                : List.of(
                        "Unequal Bayes factors in two subgroups do not show that they differ. To weigh the difference, use {{moderator}} "
                                + Names.forShell(column) + " under the common, random or averaged model.");
    }

    List<Message> warnings() {
        return curves.get().warnings();
    }

    Chart chart() {
        return curves.get().draw(whole.chart("Subgroups by " + column), Series.Kind.LINE, "");
    }

    List<Map<String, Object>> records() {
        return IntStream.range(0, values.size())
                .mapToObj(i -> Fields.of("subgroup", values.get(i))
                        .withAll(curves.get().traces().get(i).fields(whole.scale()))
                        .map())
                .toList();
    }
}
