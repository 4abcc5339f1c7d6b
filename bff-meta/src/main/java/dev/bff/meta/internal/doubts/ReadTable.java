package dev.bff.meta.internal.doubts;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.core.Bff;
import dev.bff.core.Model;
import dev.bff.core.Reading;
import dev.bff.core.Setting;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A table as it was read.
 *
 * @param rows those that are studies, of which there is at least one
 * @param model that of the first
 * @param inferred whether the test was inferred from the columns
 * @param engine knows the other tests, and the names that they read
 */
public record ReadTable(
        StudyTable table, List<Row> rows, List<Reading> readings, Model model, boolean inferred, Bff engine) {
    /** The rules, each of which returns its doubt if the table gives cause. */
    private static final List<Function<ReadTable, Optional<Message>>> RULES = List.of(
            RowsAreArms::doubt,
            RepeatedStudies::doubt,
            HiddenGroups::doubt,
            RatiosAgainstZero::doubt,
            ScoresAgainstZero::doubt,
            UnlikeComparisons::doubt,
            BeforeAndAfter::doubt);

    /** Returns every doubt. */
    public List<Message> doubts() {
        return RULES.stream().flatMap(rule -> rule.apply(this).stream()).toList();
    }

    List<String> columns() {
        return table.columns().stream().filter(column -> !column.isBlank()).toList();
    }

    List<String> unusedColumns() {
        return columns().stream()
                .filter(column ->
                        readings.stream().noneMatch(reading -> reading.name().equals(column.strip())))
                .toList();
    }

    List<String> cells(String column) {
        return rows.stream().map(row -> row.text(column).orElse("")).toList();
    }

    double[] numbers(String column) {
        return rows.stream().mapToDouble(row -> number(row, column)).toArray();
    }

    /** Returns the column that gave an input. */
    Optional<String> source(String input) {
        return readings.stream()
                .filter(reading -> reading.input().equals(input) && !reading.onlyChecked())
                .map(Reading::name)
                .findFirst();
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

    /** Tells whether the user named a ratio as the measure of bare estimates, which are then taken as its logs. */
    boolean takesEstimatesAsLogs() {
        return groups() == 0
                && model.effectScale().isLogRatio()
                && model.analysis().has(Setting.MEASURE);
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
