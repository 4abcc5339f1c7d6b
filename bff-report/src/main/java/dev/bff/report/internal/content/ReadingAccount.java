package dev.bff.report.internal.content;

import dev.bff.core.Reading;
import dev.bff.core.internal.text.Fields;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.Dataset;
import dev.bff.meta.table.StudyTable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which column of a table became which input, and which went unused. */
public record ReadingAccount(List<Reading> readings, Optional<String> label, List<String> unused) {
    private static final int MOST_LISTED = 25;

    static ReadingAccount of(Dataset dataset) {
        return new ReadingAccount(dataset.readings(), dataset.labelColumn(), dataset.unusedColumns());
    }

    public static ReadingAccount of(StudyTable table, List<Reading> readings) {
        return new ReadingAccount(
                readings,
                table.labelColumn(),
                table.columns().stream()
                        .filter(column ->
                                !column.isBlank() && !table.labelColumn().equals(Optional.of(column)))
                        .map(String::strip)
                        .filter(column -> readings.stream()
                                .noneMatch(reading -> reading.name().equals(column)))
                        .toList());
    }

    public Fields facts() {
        Stream<String> used = readings.stream()
                .filter(reading -> !reading.onlyChecked())
                .map(reading -> reading.name() + " → " + reading.input())
                .distinct();
        Fields facts = Fields.of(
                "Read",
                Stream.concat(
                                label.map(column -> (column.isBlank() ? "row names" : column) + " → label").stream(),
                                used)
                        .collect(Collectors.joining(", ")));
        String checked = readings.stream()
                .filter(Reading::onlyChecked)
                .map(Reading::name)
                .distinct()
                .collect(Collectors.joining(", "));
        return facts.withIf(!checked.isEmpty(), "Checked", checked + " (compared with the others)")
                .withIf(!unused.isEmpty(), "Unused", Names.listed(unused, MOST_LISTED));
    }

    /** Returns the columns that were used, each with what it was read as unless its name says that. */
    String inBrief() {
        return readings.stream()
                .filter(reading -> !reading.onlyChecked())
                .map(reading -> Names.key(reading.name()).equals(Names.key(reading.input()))
                        ? reading.name()
                        : reading.name() + " → " + reading.input())
                .distinct()
                .collect(Collectors.joining(", "));
    }

    public Fields fields() {
        Stream<Fields> columns = readings.stream()
                .map(reading -> Fields.of("column", reading.name())
                        .with("input", reading.input())
                        .with("only_checked", reading.onlyChecked()));
        Stream<Fields> labels = label.stream()
                .map(column ->
                        Fields.of("column", column).with("input", "study").with("only_checked", false));
        return Fields.of("columns", Stream.concat(labels, columns).toList()).with("unused", unused);
    }

    /** Returns a copy in which these columns, which a model reads, are not unused. */
    ReadingAccount using(List<String> columns) {
        Set<String> keys = columns.stream().map(Names::key).collect(Collectors.toSet());
        return new ReadingAccount(
                readings,
                label,
                unused.stream()
                        .filter(column -> !keys.contains(Names.key(column)))
                        .toList());
    }
}
