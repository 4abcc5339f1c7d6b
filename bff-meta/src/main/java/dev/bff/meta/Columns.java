package dev.bff.meta;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.DecimalMark;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.table.Row;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The cells that go with a study in a pool, by the names of their columns. */
interface Columns {
    /** The cell of merged rows that differ. */
    String MIXED = "(mixed)";

    static boolean isNumber(String text) {
        return text.matches("[-+−]?[.,]?\\d[\\d.,]*([eE][-+]?\\d+)?");
    }

    /**
     * Returns a cell, or nothing if it is empty.
     *
     * @throws InvalidInputException if there is no such column
     */
    Optional<String> text(String column);

    /** Returns a cell that is known to be a number. */
    default double number(String column) {
        return DecimalMark.UNKNOWN.read(
                Parameter.number("cell", column), text(column).orElseThrow());
    }

    static Columns of(Row row) {
        return new Columns() {
            @Override
            public Optional<String> text(String column) {
                return row.text(column);
            }

            @Override
            public double number(String column) {
                return row.number(column).orElseThrow();
            }
        };
    }

    static Columns of(Map<String, String> cells) {
        Map<String, String> copy = Map.copyOf(cells);
        return column -> {
            if (copy.isEmpty()) {
                throw InvalidInputException.of(
                        Code.UNKNOWN_NAME,
                        "column",
                        "These studies have no columns: read them from a table, or give them some with Pool.Member.of.");
            }
            return Optional.ofNullable(copy.get(
                            Names.choose("column", column, List.copyOf(new TreeSet<>(copy.keySet())), name -> name)))
                    .filter(text -> !text.isBlank());
        };
    }

    /** Returns the cells of merged rows: those on which they agree. */
    static Columns shared(List<Columns> rows) {
        return new Columns() {
            @Override
            public Optional<String> text(String column) {
                return rows.stream().map(row -> row.text(column)).distinct().count() == 1
                        ? rows.get(0).text(column)
                        : Optional.of(MIXED);
            }

            @Override
            public double number(String column) {
                return rows.get(0).number(column);
            }
        };
    }

    /** Returns the order of a column: as dates or as numbers if all its cells are such, or else as text. */
    static List<Pool.Member> ordered(List<Pool.Member> members, String column, DateOrder order) {
        Optional<List<Long>> days = Dates.days(
                members.stream().map(member -> member.required(column)).toList(), order, column);
        if (days.isPresent()) {
            return IntStream.range(0, members.size())
                    .boxed()
                    .sorted(Comparator.comparing(days.get()::get))
                    .map(members::get)
                    .toList();
        }
        boolean numeric = members.stream().allMatch(member -> isNumber(member.required(column)));
        record Keyed(Pool.Member member, double number, String text) {}
        return members.stream()
                .map(member -> new Keyed(
                        member, numeric ? member.columns.number(column) : 0, numeric ? "" : member.required(column)))
                .sorted(Comparator.comparingDouble(Keyed::number)
                        .thenComparing(Keyed::text, String.CASE_INSENSITIVE_ORDER))
                .map(Keyed::member)
                .toList();
    }

    /** Returns the members with each value, in order of first appearance. */
    static Map<String, List<Pool.Member>> grouped(List<Pool.Member> members, Function<Pool.Member, String> value) {
        return members.stream().collect(Collectors.groupingBy(value, LinkedHashMap::new, Collectors.toList()));
    }
}
