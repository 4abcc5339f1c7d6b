package dev.bff.meta;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Pooling;
import dev.bff.core.Analysis;
import dev.bff.core.Reading;
import dev.bff.core.Setting;
import dev.bff.meta.table.PinnedReading;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The rows of a table that are fit to pool, with an account of the rest. Instances are immutable. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Dataset {
    /** The most studies that are held at once. */
    public static final int LIMIT = 1_000_000;

    private final String name;
    private final String sha256;
    private final List<String> notes;
    private final List<String> columns;
    private final List<String> unusedColumns;
    private final Optional<String> labelColumn;
    private final Optional<PinnedReading> pinned;
    private final List<PinnedReading> otherReadings;
    private final Analysis given;
    private final TableIntake intake;

    private Dataset(StudyTable table, Analysis given, List<String> needed) {
        this.given = given;
        intake = new TableIntake(table, given, needed);
        name = table.name();
        sha256 = table.sha256().orElseThrow();
        labelColumn = table.labelColumn();
        columns = table.columns();
        List<String> tests = intake.studies.stream()
                .map(study -> study.model().test().id())
                .distinct()
                .toList();
        boolean ownTests = table.gives(Setting.TEST) || table.gives(Setting.RESULT);
        pinned = tests.stream()
                .findFirst()
                .map(test -> table.pinned(Optional.of(test).filter(id -> !ownTests && tests.size() == 1), readings()));
        otherReadings = table.otherReadings();
        notes = new ArrayList<>(table.notes(input -> "{{" + input + "}}"));
        intake.comparison.ifPresent(arms -> notes.add("The effect is that of " + arms + "."));
        if (table.gives(Setting.OMEGA)) {
            notes.add("The column omega is not used, since all studies of a pool are evaluated at the same effects.");
        }
        Set<String> read = readings().stream().map(Reading::name).collect(Collectors.toSet());
        unusedColumns = table.columns().stream()
                .filter(column -> !column.isBlank() && !labelColumn.equals(Optional.of(column)))
                .map(String::strip)
                .filter(column -> !read.contains(column))
                .toList();
    }

    /**
     * Reads every row as a study, its filled cells overriding the given values.
     *
     * @throws InvalidInputException listing every missing or bad cell, with its line and column
     */
    public static Dataset read(StudyTable table, Analysis base) {
        return new Dataset(table, base, List.of()).usable(false);
    }

    /** Reads the rows that are valid, and lists the others in {@link #faults()}. */
    public static Dataset readValid(StudyTable table, Analysis base) {
        return readValid(table, base, List.of());
    }

    /** Does the same, and also leaves out a row that has no cell in one of these columns, such as a moderator. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public static Dataset readValid(StudyTable table, Analysis base, List<String> needed) {
        return new Dataset(table, base, needed).usable(true);
    }

    /** Reads the table to see how it is understood. All that is wrong with its rows is among the {@link #faults}. */
    public static Dataset inspect(StudyTable table, Analysis base) {
        return new Dataset(table, base, List.of());
    }

    private Dataset usable(boolean skipInvalid) {
        // Without cells a reading may be unclear, and the missing rows are then the cause.
        if (intake.refusal != null && !intake.firstRows.isEmpty()) {
            throw intake.refusal;
        }
        boolean empty = intake.rows.isEmpty();
        // A row that has a result must be mended. Rows whose results are awkward, such as "p < .001" or a skewed
        // interval, are no random sample.
        boolean dispensable = !empty
                && intake.faults.stream().allMatch(fault -> fault.is(Code.MISSING_INPUT) || fault.is(Code.SUMMARY_ROW));
        if (!intake.faults.isEmpty() && (!skipInvalid || empty)) {
            throw InvalidInputException.of(
                    Message.of(
                                    Code.BAD_ROWS,
                                    "The table " + name + " has rows that cannot be used:\n  "
                                            + intake.faults.stream()
                                                    .map(Message::template)
                                                    .collect(Collectors.joining("\n  "))
                                            + "\nCorrect them"
                                            + (dispensable ? ", or leave them out with {{skip_invalid}}." : ".")
                                            + " If a column means something else than its name suggests, name the right one with {{column}}.")
                            .about("table"),
                    intake.faults);
        }
        if (empty) {
            throw InvalidInputException.of(
                    Code.NO_ROWS, "table", "The table " + name + " has a header but no studies: add a row for each.");
        }
        return this;
    }

    /** Pools the studies by the pooling of this id, such as {@code random}. */
    public Pool poolBy(String pooling) {
        return poolBy(given.engine().pooling(pooling), given);
    }

    /** @deprecated Use {@link #poolBy(String)}. */
    @Deprecated(since = "0.2.0")
    @SuppressWarnings("InlineMeSuggester")
    public Pool pool(PoolingModel model) {
        return pool(model, given);
    }

    /** @deprecated Use {@link #poolBy(Pooling, Analysis)}. */
    @Deprecated(since = "0.2.0")
    @SuppressWarnings("InlineMeSuggester")
    public Pool pool(PoolingModel model, Analysis other) {
        return poolBy(model.pooling(), other);
    }

    /** Pools the rows in any way. The analysis holds the values for all of them, and those of the pooling's parameters. */
    public Pool poolBy(Pooling pooling, Analysis analysis) {
        return Pool.of(membersUnder(analysis), pooling, analysis);
    }

    /** Returns the studies as they are read with other values for all of them, such as another prior. */
    public List<Pool.Member> membersUnder(Analysis analysis) {
        return analysis.equals(given) ? members() : members(analysis);
    }

    /** Returns the studies, with their labels and columns. */
    public List<Pool.Member> members() {
        return IntStream.range(0, intake.rows.size())
                .mapToObj(i -> Pool.Member.of(intake.rows.get(i), intake.studies.get(i)))
                .toList();
    }

    private List<Pool.Member> members(Analysis other) {
        Analysis base = intake.base;
        Analysis complete = base.has(Setting.TEST) && !other.has(Setting.TEST)
                ? other.with(Setting.TEST, base.test(List.of()).id())
                : other;
        return intake.rows.stream()
                .map(row -> Pool.Member.of(row, row.over(complete).study()))
                .toList();
    }

    /** @deprecated The texts lack their codes and places. Use {@link #faults}. */
    @Deprecated(since = "0.2.0")
    @SuppressWarnings("InlineMeSuggester")
    public List<String> omissions() {
        return faults().stream().map(Message::text).toList();
    }

    /** Returns why each row that was left out was left out, with its code, line and column. */
    public List<Message> faults() {
        return intake.refusal == null
                ? Collections.unmodifiableList(intake.faults)
                : Stream.concat(
                                Stream.of(intake.refusal.message()),
                                intake.rows.isEmpty() ? Stream.empty() : intake.faults.stream())
                        .toList();
    }

    /** Returns the doubts about the rows and the table. */
    public List<Message> warnings() {
        return Collections.unmodifiableList(intake.warnings);
    }

    /** Returns the input that each column became. */
    public List<Reading> readings() {
        return intake.readings.stream()
                .filter(reading -> !reading.input().equals(Setting.OMEGA))
                .filter(reading -> !reading.onlyChecked()
                        || !intake.readings.contains(new Reading(reading.name(), reading.input(), false)))
                .toList();
    }

    /** Returns the choices under which the table is read as it was, with nothing inferred, if any row could be read. */
    public Optional<PinnedReading> pinnedReading() {
        return pinned;
    }

    /** Returns the other readings that were weighed, and would work. */
    public List<PinnedReading> otherReadings() {
        return otherReadings;
    }

    /** Returns the column from which the studies take their labels. */
    public Optional<String> labelColumn() {
        return labelColumn;
    }

    /** Returns the table's columns, as written. */
    public List<String> columns() {
        return columns;
    }

    /** Returns up to 200 rows from the start of the table, whether or not they are valid. */
    public List<Row> firstRows() {
        return Collections.unmodifiableList(intake.firstRows);
    }

    /** Returns the columns that no study reads. */
    public List<String> unusedColumns() {
        return unusedColumns;
    }

    /** Returns what the user should know about how the table was read. */
    public List<String> notes() {
        return notes(input -> input);
    }

    /** Returns the same, with each input that a note mentions spelled by the function. */
    public List<String> notes(UnaryOperator<String> spelling) {
        return notes.stream().map(note -> Message.spell(note, spelling)).toList();
    }

    /** Returns the file's name. */
    public String name() {
        return name;
    }

    /** Returns the file's SHA-256. */
    public String sha256() {
        return sha256;
    }

    @Override
    public String toString() {
        return "Dataset[" + name + ", " + intake.rows.size() + " studies]";
    }

    /** Returns what its effects compare, as in "aspirin against placebo", if its cells say so. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public Optional<String> comparison() {
        return intake.comparison;
    }

    /** Returns the names by which people know some of its studies: their labels, with the author and the year where the table has them. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public List<String> citationsOf(List<Pool.Member> members) {
        return members.stream().map(Citations.among(columns)::of).toList();
    }
}
