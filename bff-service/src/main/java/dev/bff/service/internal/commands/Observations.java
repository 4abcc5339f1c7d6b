package dev.bff.service.internal.commands;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import dev.bff.service.Call;
import dev.bff.service.Input;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The raw values of one study, from a table that has a row for each observation. A column gives a list, or is parted into the lists of two groups.
 *
 * @param lists each input's numbers
 * @param notes what the user should know about how they were read
 */
record Observations(Map<String, List<Double>> lists, List<String> notes) {
    private static final int MOST_ROWS = 1_000_000;

    static final List<Input> INPUTS = Stream.concat(
                    Stream.of(
                            Input.repeated(
                                    "column",
                                    "INPUT=NAME",
                                    "Take a list of raw values from a table's column, as in values1=treated."),
                            Input.value(
                                    "arm",
                                    "COLUMN",
                                    "The raw values are in one column, and this one names their two groups."),
                            Input.value("control", "VALUE", "With {{arm}}, the second group's value.")),
                    Tables.INPUTS.stream()
                            .filter(input -> List.of("where", "sheet", "decimal", "encoding")
                                    .contains(input.name())))
            .map(input -> input.in(Input.Group.TABLE).yielding())
            .toList();

    static Observations of(Call call) {
        if (!call.hasTable()) {
            call.refuse(
                    "belongs to a table of raw values",
                    INPUTS.stream().map(Input::name).toArray(String[]::new));
            return new Observations(Map.of(), List.of());
        }
        try (StudyTable table = Tables.openWithoutJoining(call)) {
            Map<String, String> columns = columns(call, table);
            var lists = new LinkedHashMap<String, List<Double>>();
            var notes = new ArrayList<String>();
            List<Row> rows = rows(table);
            columns.forEach((input, column) -> (call.has("arm") ? groups(call, rows, input) : Map.of(input, rows))
                    .forEach((name, own) -> {
                        if (call.parameters().containsKey(name) || lists.put(name, numbers(own, column)) != null) {
                            throw InvalidInputException.of(
                                    Code.CONFLICTING_INPUTS,
                                    name,
                                    "{{" + name + "}} is given twice, once by the column " + Names.quote(column)
                                            + ": keep one.");
                        }
                        String group = call.text("arm")
                                .flatMap(own.get(0)::text)
                                .map(value -> ", in the group " + Names.quote(value))
                                .orElse("");
                        notes.add(name + " is the column " + Names.quote(column) + " of " + table.name() + group + ".");
                    }));
            notes.addAll(table.notes());
            return new Observations(lists, notes);
        }
    }

    /** Returns the column of each list that a test takes. Any other input that was given a column is refused. */
    private static Map<String, String> columns(Call call, StudyTable table) {
        List<String> known = call.engine().tests().stream()
                .flatMap(test -> call.engine().inputsOf(test).stream())
                .filter(Parameter::isList)
                .map(Parameter::name)
                .distinct()
                .toList();
        var columns = new LinkedHashMap<String, String>();
        known.stream()
                .filter(table::gives)
                .forEach(input -> columns.put(input, table.columns().get(table.positionOf(input))));
        if (columns.isEmpty()
                || call.texts("column").stream()
                        .anyMatch(mapping -> !known.contains(Names.key(mapping.replaceFirst("=.*", ""))))) {
            throw InvalidInputException.of(
                    Code.UNUSED_INPUT,
                    "table",
                    "This command reads only raw values from a table: name their columns with {{column}} INPUT=NAME, where INPUT is one of "
                            + String.join(", ", known) + ". A table of studies goes to batch or meta.");
        }
        return columns;
    }

    private static List<Row> rows(StudyTable table) {
        var rows = new ArrayList<Row>();
        for (List<Row> batch = table.read(4096);
                !batch.isEmpty() && rows.size() <= MOST_ROWS;
                batch = table.read(4096)) {
            rows.addAll(batch);
        }
        if (rows.isEmpty() || rows.size() > MOST_ROWS) {
            throw InvalidInputException.of(
                    rows.isEmpty() ? Code.NO_ROWS : Code.OVER_LIMIT,
                    "table",
                    "The table " + table.name() + " must have from 1 to " + MOST_ROWS
                            + " rows, one for each observation.");
        }
        return rows;
    }

    /** Parts the rows into those of the other group, which is the first, and those of the control. */
    private static Map<String, List<Row>> groups(Call call, List<Row> rows, String input) {
        String arm = call.text("arm").orElseThrow();
        String control = call.text("control").orElseThrow();
        Map<String, List<Row>> groups = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> row.text(arm).orElseThrow(() -> missing(row, arm)),
                        () -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER),
                        Collectors.toList()));
        String found = groups.keySet().stream().limit(6).collect(Collectors.joining(", "));
        List<Row> second = groups.remove(control);
        if (second == null || groups.size() != 1 || !call.engine().recognizes(input + 1)) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    "arm",
                    "{{arm}} parts one column of values into the control and one other group, but " + Names.quote(arm)
                            + " has " + found
                            + ": name one of those with {{control}}, choose two with {{where}}, and give the column as values.");
        }
        return new TreeMap<>(Map.of(input + 1, groups.values().iterator().next(), input + 2, second));
    }

    /** A column may end before the others do. A gap within it is refused, since passing over it could put pairs out of step. */
    private static List<Double> numbers(List<Row> rows, String column) {
        int size = rows.size();
        while (size > 1 && rows.get(size - 1).text(column).isEmpty()) {
            size--;
        }
        return rows.subList(0, size).stream()
                .map(row -> row.number(column).orElseThrow(() -> missing(row, column)))
                .toList();
    }

    private static InvalidInputException missing(Row row, String column) {
        return InvalidInputException.of(Message.of(
                        Code.MISSING_INPUT,
                        "The value is missing: fill it, or leave such rows out with {{where}} \"" + column + "!=NA|\".")
                .about("table")
                .inColumn(column)
                .onLine(row.line()));
    }
}
