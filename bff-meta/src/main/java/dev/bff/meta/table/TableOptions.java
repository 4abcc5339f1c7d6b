package dev.bff.meta.table;

import dev.bff.core.DecimalMark;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What a user can say about a table where the file itself leaves doubt. Instances are immutable. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class TableOptions {
    private static final TableOptions DEFAULTS = new TableOptions(new Choices());

    /** Only rows whose cell in a column has one of some values, or none of them, are read. */
    record Condition(String column, List<String> values, boolean wanted) {}

    /** The column that tells a study's arms apart, and its value for the control arm. */
    record Arms(String column, String control) {}

    /** The mutable form, which is never changed once an instance holds it. */
    static final class Choices {
        final Map<String, String> columns = new LinkedHashMap<>();
        final List<String> ignored = new ArrayList<>();
        final List<String> jobs = new ArrayList<>();
        final List<Condition> conditions = new ArrayList<>();
        DecimalMark mark = DecimalMark.UNKNOWN;
        long mostRows = Long.MAX_VALUE;

        @Nullable
        String sheet;

        @Nullable
        Charset encoding;

        @Nullable
        Arms arms;
    }

    final Choices choices;

    private TableOptions(Choices choices) {
        this.choices = choices;
    }

    /** Returns the options under which everything is detected. */
    public static TableOptions detecting() {
        return DEFAULTS;
    }

    private TableOptions changed(Consumer<Choices> change) {
        var copy = new Choices();
        copy.columns.putAll(choices.columns);
        copy.ignored.addAll(choices.ignored);
        copy.jobs.addAll(choices.jobs);
        copy.conditions.addAll(choices.conditions);
        copy.mark = choices.mark;
        copy.mostRows = choices.mostRows;
        copy.sheet = choices.sheet;
        copy.encoding = choices.encoding;
        copy.arms = choices.arms;
        change.accept(copy);
        return new TableOptions(copy);
    }

    /** Returns a copy that takes an input, or {@code study} for the label, from the column of this name. */
    public TableOptions withColumn(String input, String column) {
        return changed(copy -> copy.columns.put(input, column));
    }

    /** Returns a copy that carries a column along without reading it, whatever its name. */
    public TableOptions ignoring(String column) {
        return changed(copy -> copy.ignored.add(column));
    }

    /** Returns a copy that reads a workbook's sheet of this name or, failing that, this number, from 1. */
    public TableOptions withSheet(String nameOrNumber) {
        return changed(copy -> copy.sheet = nameOrNumber);
    }

    /** Returns a copy that reads numbers with this decimal mark. */
    public TableOptions withDecimalMark(DecimalMark decimalMark) {
        return changed(copy -> copy.mark = decimalMark);
    }

    /** Returns a copy that refuses a table once it is seen to have more than so many rows, as a shared server must. */
    public TableOptions limitedTo(long rows) {
        return changed(copy -> copy.mostRows = rows);
    }

    /** Returns a copy that decodes text in this character set. */
    public TableOptions withEncoding(Charset charset) {
        return changed(copy -> copy.encoding = charset);
    }

    /** Returns a copy that reads only the rows whose cell in this column has one of these values, in any case. */
    public TableOptions where(String column, List<String> values) {
        return changed(copy -> copy.conditions.add(new Condition(column, List.copyOf(values), true)));
    }

    /** Returns a copy that passes over the rows whose cell in this column has one of these values. */
    public TableOptions whereNot(String column, List<String> values) {
        return changed(copy -> copy.conditions.add(new Condition(column, List.copyOf(values), false)));
    }

    /** Returns a copy for a table with a row for each arm. Each other arm of a study is compared with its control. */
    public TableOptions withArms(String column, String control) {
        return reserving(column).changed(copy -> copy.arms = new Arms(column, control));
    }

    /** Returns a copy in which a column has a job of its own, such as naming clusters, and so gives no input. It may still be the label. */
    public TableOptions reserving(String column) {
        return changed(copy -> copy.jobs.add(column));
    }

    /** Returns a copy for the table that joining the arms makes, in which the mappings are already applied. */
    TableOptions afterJoining(Set<String> joined) {
        return changed(copy -> copy.columns.values().removeIf(joined::contains));
    }
}
