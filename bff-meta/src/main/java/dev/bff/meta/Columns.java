package dev.bff.meta;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.DecimalMark;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.Column;
import dev.bff.meta.internal.names.Dates;
import dev.bff.meta.internal.names.Topic;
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

    /**
     * Returns a cell, or nothing if it is empty.
     *
     * @throws InvalidInputException if there is no such column
     */
    Optional<String> text(String column);

    /** Returns a cell of the study with this label, and refuses an empty one. */
    default String required(String label, String column) {
        return text(column)
                .orElseThrow(
                        () -> InvalidInputException.of(
                                Code.MISSING_INPUT,
                                "column",
                                label + ", column " + column
                                        + ": the cell is empty; fill it, or choose another column. For a column that the model reads, {{skip_invalid}} leaves such rows out."));
    }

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

    /**
     * Returns the members in the order of a column: as dates or as numbers if all its cells are such, or else as text.
     *
     * @throws InvalidInputException if the cells tell a time or an amount, but not all in a way that can be read. As text they would be out of order
     */
    static List<Pool.Member> ordered(List<Pool.Member> members, String column, DateOrder order) {
        List<String> cells =
                members.stream().map(member -> member.required(column)).toList();
        Optional<List<Double>> keys = Dates.times(
                        cells, order == DateOrder.DETECTED ? null : order == DateOrder.DAY_FIRST, column)
                .or(() -> cells.stream().allMatch(Column::isNumber)
                        ? Optional.of(members.stream()
                                .map(member -> member.columns.number(column))
                                .toList())
                        : Optional.empty());
        if (keys.isEmpty()) {
            requireWords(cells, column);
        }
        Comparator<Integer> byCell = keys.map(numbers -> Comparator.<Integer, Double>comparing(numbers::get))
                .orElseGet(() -> Comparator.comparing(cells::get, String.CASE_INSENSITIVE_ORDER));
        return IntStream.range(0, members.size())
                .boxed()
                .sorted(byCell)
                .map(members::get)
                .toList();
    }

    private static void requireWords(List<String> cells, String column) {
        // A year with a letter, a quarter or a second year after it is in order as text too.
        boolean startWithYears =
                cells.stream().allMatch(cell -> cell.matches("\\d{4}([a-z]|[- ]?Q\\d|[-–/]\\d{2,4})?"));
        boolean names = Topic.STUDY.isOf(column) || Topic.SOURCE.isOf(column);
        if (!startWithYears
                && !names
                && cells.stream()
                        .anyMatch(cell -> Column.isNumber(cell)
                                || cell.matches(".*(\\d{4}|\\d:\\d\\d|\\d[/-]\\d|\\p{L}{3}[-' ]\\d\\d$).*"))) {
            String odd = cells.stream()
                    .filter(cell -> !Column.isNumber(cell) && !Dates.isDate(cell))
                    .findFirst()
                    .or(() -> cells.stream().filter(Column::isNumber).findFirst())
                    .orElse(cells.get(0));
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    "order_by",
                    "The column " + column + " seems to hold dates or numbers, but " + Names.quote(odd)
                            + " cannot be put in order among the others: write every cell as a number, or every one as in 2020-03-12.");
        }
    }

    /** Returns the members with each value, in order of first appearance. */
    static Map<String, List<Pool.Member>> grouped(List<Pool.Member> members, Function<Pool.Member, String> value) {
        return members.stream().collect(Collectors.groupingBy(value, LinkedHashMap::new, Collectors.toList()));
    }
}
