package dev.bff.report.internal.format;

import com.google.common.collect.Lists;
import dev.bff.core.internal.text.Fields;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows under named columns. A cell is a number, a text, a truth value, or the empty text for none. */
public record Table(String title, List<String> columns, List<List<Object>> rows) {
    /** Returns the table of records whose keys are its columns, in order of first appearance. It reads each record once, and keeps none. */
    public static Table of(String title, Stream<? extends Map<String, ?>> records) {
        var columns = new LinkedHashSet<String>();
        var rows = new ArrayList<List<Object>>();
        records.forEachOrdered(record -> {
            columns.addAll(record.keySet());
            rows.add(columns.stream()
                    .map(column -> Objects.<Object>requireNonNullElse(record.get(column), ""))
                    .toList());
        });
        rows.replaceAll(row -> row.size() == columns.size()
                ? row
                : Stream.concat(row.stream(), Collections.nCopies(columns.size() - row.size(), "").stream())
                        .toList());
        return new Table(title, List.copyOf(columns), rows);
    }

    public static Table of(String title, List<? extends Map<String, ?>> records) {
        return of(title, records.stream());
    }

    public Table titled(String other) {
        return new Table(other, columns, rows);
    }

    /** Returns its rows as records. Each is made when it is read, since a map takes several times the room of a row. */
    public List<Fields> records() {
        return Lists.transform(rows, row -> {
            var record = new Fields();
            IntStream.range(0, columns.size()).forEach(i -> record.with(columns.get(i), row.get(i)));
            return record;
        });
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
