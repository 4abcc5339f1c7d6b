package dev.bff.meta;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.core.Analysis;
import dev.bff.core.Monitor;
import dev.bff.core.Reading;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.core.internal.work.Workers;
import dev.bff.meta.internal.doubts.RatiosAgainstZero;
import dev.bff.meta.internal.doubts.ReadTable;
import dev.bff.meta.internal.doubts.RowsAreArms;
import dev.bff.meta.internal.names.Topic;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads every row of a table as a study, and keeps the account: what was read how, what is doubtful, what is wrong. */
final class TableIntake {
    /** So many failures are enough to tell a fault of the call from the rows' own. */
    private static final int FAULTS_COMPARED = 200;

    private static final int MOST_OF_ONE_WARNING = 10;
    private static final int FIRST_ROWS = 200;

    final Analysis base;
    final List<Row> rows = new ArrayList<>();
    final List<Row> firstRows = new ArrayList<>();
    final List<Study> studies = new ArrayList<>();
    final List<Message> faults = new ArrayList<>();
    final List<Message> warnings = new ArrayList<>();
    final Set<Reading> readings = new LinkedHashSet<>();

    /** What the rows compare, where their cells say. */
    Optional<String> comparison = Optional.empty();

    /** What is wrong with the table as a whole, or with the values given for all rows. */
    @Nullable
    InvalidInputException refusal;

    /** Whether the first cells say what a row is about, as an outcome called "overall" does, and are no labels. */
    private boolean firstCellsDescribe;

    private final Map<String, Integer> warningCounts = new TreeMap<>();
    private final Set<String> shapes = new HashSet<>();
    private final List<Row> failedRows = new ArrayList<>();
    private final List<RuntimeException> failures = new ArrayList<>();

    /** The columns in which a row must have a cell, beside those of its result. */
    private final List<String> needed;

    TableIntake(StudyTable table, Analysis given, List<String> needed) {
        this.needed = needed;
        Analysis inferred = given;
        try {
            inferred = table.withInferredTest(given);
        } catch (InvalidInputException unclear) {
            refusal = unclear;
        }
        base = inferred;
        warnings.addAll(table.warnings());
        Monitor monitor = base.engine().monitor();
        long read = 0;
        for (List<Row> batch = table.read(4096); !batch.isEmpty(); batch = table.read(4096)) {
            batch.stream().limit(Math.max(0, FIRST_ROWS - firstRows.size())).forEach(firstRows::add);
            if (read == 0) {
                firstCellsDescribe = SummaryRows.firstCellsDescribe(batch, table.labelColumn());
            }
            if (refusal == null) {
                batch.forEach(this::take);
            }
            read += batch.size();
            monitor.progress("Reading", read, -1);
            Workers.checkCancelled(monitor);
            if (rows.size() + faults.size() > Dataset.LIMIT) {
                throw InvalidInputException.of(
                        Code.OVER_LIMIT,
                        "table",
                        "The table has more than " + Dataset.LIMIT + " studies, which is the limit: split it.");
            }
        }
        if (rows.isEmpty()) {
            refusal = RowsAreArms.refusal(table, firstRows)
                    .filter(arms -> !table.hasArms() && !given.has(Setting.TEST))
                    .map(InvalidInputException::of)
                    .or(() -> RowFaults.ofCall(failedRows, failures))
                    .orElse(refusal);
        } else {
            judgeSums(table);
            judgeWhole(table, !given.has(Setting.TEST) && base.has(Setting.TEST));
        }
        warningCounts.forEach((code, count) -> {
            if (count > MOST_OF_ONE_WARNING) {
                warnings.add(Message.of(
                        code, "The warning " + code + " holds for " + (count - MOST_OF_ONE_WARNING) + " more rows."));
            }
        });
    }

    private void take(Row row) {
        try {
            SummaryRows.refuseByName(row, firstCellsDescribe);
            Analysis analysis = row.over(base);
            Study study = analysis.study();
            for (String column : needed) {
                if (row.text(column).isEmpty()) {
                    throw InvalidInputException.of(
                            Message.of(Code.MISSING_INPUT, "The cell is empty, and the model needs it.")
                                    .inColumn(column));
                }
            }
            rows.add(row);
            studies.add(study);
            row.warnings(study).forEach(this::warn);
            // Rows that are filled alike are read alike.
            if (rows.size() <= 1000
                    ? shapes.add(shape(row, study))
                    : shapes.add(study.model().test().id())) {
                readings.addAll(row.readings(analysis));
            }
        } catch (InvalidInputException e) {
            faults.addAll(row.faults(e));
            if (failures.size() < FAULTS_COMPARED) {
                failedRows.add(row);
                failures.add(e);
            }
        }
    }

    private static String shape(Row row, Study study) {
        return study.model().test().id()
                + row.cells().stream()
                        .map(cell -> cell.chars().anyMatch(Character::isDigit) ? "1" : cell.length() > 2 ? "a" : "-")
                        .collect(Collectors.joining());
    }

    private void warn(Message warning) {
        if (warningCounts.merge(warning.code(), 1, Integer::sum) <= MOST_OF_ONE_WARNING) {
            warnings.add(warning);
        }
    }

    /** The sizes and counts of a row that sums up others are their sums, and so is its weight. */
    private void judgeSums(StudyTable table) {
        Study first = studies.get(0);
        List<Parameter> inputs = base.engine().inputsOf(first.model().test());
        var columns = new ArrayList<String>();
        readings.stream()
                .filter(reading -> !reading.onlyChecked()
                        && !reading.input().startsWith("df")
                        && inputs.stream().anyMatch(input -> input.name().equals(reading.input()) && input.isCount()))
                .map(Reading::name)
                .distinct()
                .forEach(columns::add);
        table.columns().stream().filter(Topic.WEIGHT::isOf).forEach(columns::add);
        if (columns.isEmpty() || rows.size() > 10_000) {
            return;
        }
        boolean certain = columns.size() >= SummaryRows.CERTAIN;
        BitSet sums = new SummaryRows(
                        rows.stream()
                                .map(row -> columns.stream()
                                        .mapToDouble(column -> ReadTable.number(row, column))
                                        .toArray())
                                .toList(),
                        studies,
                        certain ? 2 : Math.max(3, rows.size() - 1))
                .find();
        for (int i = sums.length() - 1; i >= 0; i = sums.previousSetBit(i - 1)) {
            Message doubt = Message.of(
                            Code.SUMMARY_ROW,
                            "The row looks like a summary, as its " + String.join(", ", columns)
                                    + " are the totals of other rows. Pooling it counts those twice: remove it.")
                    .onLine(rows.get(i).line());
            if (certain) {
                faults.add(doubt);
                rows.remove(i);
                studies.remove(i);
            } else {
                warn(doubt);
            }
        }
        faults.sort(Comparator.comparingLong(fault -> fault.line().orElse(0)));
    }

    private void judgeWhole(StudyTable table, boolean inferred) {
        var read =
                new ReadTable(table, rows, List.copyOf(readings), studies.get(0).model(), inferred, base.engine());
        for (Message doubt : read.doubts()) {
            if (doubt.is(Code.ROWS_ARE_ARMS) || doubt.is(Code.UNLIKE_UNITS)) {
                refusal = InvalidInputException.of(doubt);
            } else if (!warningCounts.containsKey(doubt.code())) {
                warnings.add(doubt);
            }
        }
        comparison = read.comparison();
        SuccessiveLooks.doubt(studies, table.columns()).ifPresent(warnings::add);
        RatiosAgainstZero.shownBy(failedRows, read, base)
                .ifPresent(ratios -> refusal = InvalidInputException.of(ratios, faults));
        faults.stream()
                .filter(fault -> fault.is(Code.NOT_ALLOWED))
                .flatMap(fault -> fault.column().stream())
                .collect(Collectors.groupingBy(column -> column, TreeMap::new, Collectors.counting()))
                .forEach((column, count) -> {
                    if (count > rows.size()) {
                        warnings.add(Message.of(
                                        Code.DOUBTFUL_COLUMN,
                                        "Most cells of the column " + column
                                                + " are not allowed, so it may mean something else in the other rows too: name the right one with {{column}}.")
                                .inColumn(column));
                    }
                });
    }
}
