package dev.bff.meta.internal.doubts;

import com.google.common.collect.Lists;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.core.Bff;
import dev.bff.core.DecimalMark;
import dev.bff.core.Model;
import dev.bff.core.Reading;
import dev.bff.core.Setting;
import dev.bff.meta.internal.names.Column;
import dev.bff.meta.internal.names.ColumnName;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table as it was read: its columns with the cells of the rows that are studies, and what became of them. */
public final class ReadTable {
    /** The rules, each of which returns its doubt if the table gives cause. */
    private static final List<Function<ReadTable, Optional<Message>>> RULES = List.of(
            RowsAreArms::doubt,
            RepeatedStudies::doubt,
            HiddenGroups::doubt,
            RatiosAgainstZero::doubt,
            RatiosAgainstZero::mixedMeasures,
            ScoresAgainstZero::doubt,
            Comparisons::unlike,
            Comparisons::controlFirst,
            BeforeAndAfter::doubt);

    final StudyTable table;
    final List<Row> rows;

    /** That of the first row. */
    final Model model;

    /** Whether the test was inferred from the columns. */
    final boolean inferred;

    final Bff engine;
    final List<Column> columns;
    private final List<Reading> readings;

    /** Takes the rows that are studies, of which there is at least one. */
    public ReadTable(
            StudyTable table, List<Row> rows, List<Reading> readings, Model model, boolean inferred, Bff engine) {
        this.table = table;
        this.rows = rows;
        this.readings = readings;
        this.model = model;
        this.inferred = inferred;
        this.engine = engine;
        columns = columnsOf(table, rows);
    }

    static List<Column> columnsOf(StudyTable table, List<Row> rows) {
        List<ColumnName> names = ColumnName.ofAll(table.columns());
        return IntStream.range(0, names.size())
                .filter(i -> !table.columns().get(i).isBlank())
                .mapToObj(i -> new Column(
                        table.columns().get(i).strip(),
                        names.get(i),
                        Lists.transform(rows, row -> row.cell(i)),
                        DecimalMark.UNKNOWN))
                .toList();
    }

    /** Returns every doubt. */
    public List<Message> doubts() {
        return RULES.stream().flatMap(rule -> rule.apply(this).stream()).toList();
    }

    /** Returns what the rows compare, as in "Drug against Placebo", where their cells name the arms. */
    public Optional<String> comparison() {
        return Comparisons.inWords(this);
    }

    Stream<Column> unusedColumns() {
        return columns.stream()
                .filter(column ->
                        readings.stream().noneMatch(reading -> reading.name().equals(column.title())));
    }

    Optional<Column> labels() {
        return table.labelColumn().flatMap(label -> titled(label.strip()));
    }

    /** Returns the column that gave an input. */
    Optional<Column> source(String input) {
        return readings.stream()
                .filter(reading -> reading.input().equals(input) && !reading.onlyChecked())
                .findFirst()
                .flatMap(reading -> titled(reading.name()));
    }

    private Optional<Column> titled(String title) {
        return columns.stream().filter(column -> column.title().equals(title)).findFirst();
    }

    /** Tells whether the user gave a column to an input, so that its meaning is in no doubt. */
    boolean isNamed(Column column) {
        return table.isNamed(column.title());
    }

    boolean isPinned() {
        return readings.stream().anyMatch(reading -> table.isNamed(reading.name()));
    }

    int groups() {
        return model.test().sampleSizes().size();
    }

    /** Tells whether the effects are estimates whose unit is not known. */
    boolean hasUnknownUnit() {
        return groups() == 0
                && model.effectScale().measure().isEmpty()
                && model.effectScale().benchmarks().isEmpty()
                && !model.effectScale().isLogRatio();
    }

    boolean hasNamedMeasure() {
        return model.analysis().has(Setting.MEASURE);
    }

    /** Returns NaN for a cell that is no number. */
    public static double number(Row row, String column) {
        try {
            return row.number(column).orElse(Double.NaN);
        } catch (InvalidInputException notANumber) {
            return Double.NaN;
        }
    }
}
