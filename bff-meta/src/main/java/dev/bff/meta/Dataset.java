package dev.bff.meta;

import dev.bff.api.InvalidInputException;
import dev.bff.core.Analysis;
import dev.bff.core.Setting;
import dev.bff.core.internal.Names;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;

/** The rows of a table that are fit to pool, with an account of the rest. Instances are immutable. */
public final class Dataset {
    /** The most studies that are held at once. */
    public static final int LIMIT = 1_000_000;

    /** So many failures are enough to tell a fault of the call from the rows' own. */
    private static final int FAULTS_COMPARED = 200;

    private static final Pattern SUMMARY =
            Pattern.compile("(grand|sub)?totals?|sum|overall|pooled|combined|mean|average|(re|fe|ee|ce)model");

    private final String name;
    private final String sha256;
    private final List<String> notes;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> omissions = new ArrayList<>();
    private final Analysis base;

    private Dataset(StudyTable table, Analysis given, boolean skipInvalid) {
        base = table.withInferredTest(given);
        var failedRows = new ArrayList<Row>();
        var failures = new ArrayList<RuntimeException>();
        for (List<Row> batch = table.read(4096); !batch.isEmpty(); batch = table.read(4096)) {
            for (Row row : batch) {
                try {
                    refuseSummary(row);
                    row.over(base).study();
                    rows.add(row);
                } catch (InvalidInputException e) {
                    omissions.addAll(row.explain(e));
                    if (failures.size() < FAULTS_COMPARED) {
                        failedRows.add(row);
                        failures.add(e);
                    }
                }
            }
            base.engine().monitor().progress("Reading", rows.size(), -1);
            if (base.engine().monitor().isCancelled()) {
                throw new CancellationException("The computation was cancelled.");
            }
            if (rows.size() + omissions.size() > LIMIT) {
                throw new InvalidInputException(
                        "The table has more than " + LIMIT + " studies, which is the limit: split it.");
            }
        }
        if (rows.isEmpty()) {
            RowFaults.blameCall(failedRows, failures);
        }
        if (!omissions.isEmpty() && (!skipInvalid || rows.isEmpty())) {
            throw new InvalidInputException(
                    "The table " + table.name() + " has rows that cannot be used:\n  " + String.join("\n  ", omissions)
                            + "\nCorrect them" + (rows.isEmpty() ? "." : ", or leave them out with --skip-invalid.")
                            + " If a column means something else than its name suggests, use --ignore-column.");
        }
        if (rows.isEmpty()) {
            throw new InvalidInputException(
                    "The table " + table.name() + " has a header but no studies: add a row for each.");
        }
        name = table.name();
        sha256 = table.sha256().orElseThrow();
        notes = new ArrayList<>(table.notes());
        if (table.gives(Setting.OMEGA)) {
            notes.add("The column omega is not used, since all studies of a pool are evaluated at the same effects.");
        }
    }

    /** A spreadsheet's last row often sums up the others, and pooling it would count them twice. */
    private static void refuseSummary(Row row) {
        for (String name : List.of(row.label(), row.cells().get(0))) {
            if (SUMMARY.matcher(Names.key(name)).matches()) {
                throw new InvalidInputException("The row " + Names.quote(name)
                        + " looks like a summary of other rows: remove it or, if it is a study, rename it.");
            }
        }
    }

    /**
     * Reads every row as a study, its filled cells overriding the given values.
     *
     * @throws InvalidInputException listing every missing or bad cell, with its line and column
     */
    public static Dataset read(StudyTable table, Analysis base) {
        return new Dataset(table, base, false);
    }

    /** Reads the rows that are valid, and lists the others in {@link #omissions()}. */
    public static Dataset readValid(StudyTable table, Analysis base) {
        return new Dataset(table, base, true);
    }

    /** Pools the studies. */
    public Pool pool(PoolingModel model) {
        return pool(model, base);
    }

    /** Pools the same rows under other values for all of them, such as another prior. */
    public Pool pool(PoolingModel model, Analysis other) {
        Analysis complete = base.has(Setting.TEST) && !other.has(Setting.TEST)
                ? other.with(Setting.TEST, base.test(List.of()).id())
                : other;
        return Pool.ofMembers(
                rows.stream()
                        .map(row ->
                                new Pool.Member(row.label(), row.over(complete).study(), row))
                        .toList(),
                model);
    }

    /** Returns why each row that was left out was left out. */
    public List<String> omissions() {
        return Collections.unmodifiableList(omissions);
    }

    /** Returns what the user should know about how the table was read. */
    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    /** Returns the file's name. */
    public String name() {
        return name;
    }

    /** Returns the file's SHA-256. */
    public String sha256() {
        return sha256;
    }
}
