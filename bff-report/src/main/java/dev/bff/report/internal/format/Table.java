package dev.bff.report.internal.format;

import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Rows under named columns. A cell is a number, a text, a truth value, or the empty text for none. */
public record Table(String title, List<String> columns, List<List<Object>> rows) {
    /** Returns the table of records whose keys are its columns, in order of first appearance. */
    public static Table of(String title, List<? extends Map<String, ?>> records) {
        List<String> columns = records.stream()
                .flatMap(record -> record.keySet().stream())
                .distinct()
                .toList();
        var rows = new ArrayList<List<Object>>();
        for (Map<String, ?> record : records) {
            rows.add(columns.stream()
                    .map(column -> Objects.<Object>requireNonNullElse(record.get(column), ""))
                    .toList());
        }
        return new Table(title, columns, rows);
    }

    public Table titled(String other) {
        return new Table(other, columns, rows);
    }

    public List<Map<String, Object>> records() {
        var records = new ArrayList<Map<String, Object>>();
        for (List<Object> row : rows) {
            var record = new Fields();
            IntStream.range(0, columns.size()).forEach(i -> record.with(columns.get(i), row.get(i)));
            records.add(record.map());
        }
        return records;
    }

    /** Returns the cells as a person sees them. */
    List<List<String>> shown() {
        return rows.stream()
                .map(row -> row.stream()
                        .map(cell ->
                                cell instanceof Double number ? Words.number(number) : Words.oneLine(Words.plain(cell)))
                        .toList())
                .toList();
    }

    /** Returns the table cut to so many rows, with a title that says so. */
    Table limited(int most) {
        return rows.size() <= most
                ? this
                : new Table(
                        title + " (the first " + most + " of " + rows.size() + " rows; CSV and JSON have all)",
                        columns,
                        rows.subList(0, most));
    }

    /** Tells for each column whether it holds numbers, and so aligns to the right. */
    List<Boolean> numeric() {
        List<List<String>> cells = shown();
        return IntStream.range(0, columns.size())
                .mapToObj(i -> cells.stream().allMatch(row -> row.get(i).matches("(-?\\d[-+\\d.e^%]*)?")))
                .toList();
    }
}
