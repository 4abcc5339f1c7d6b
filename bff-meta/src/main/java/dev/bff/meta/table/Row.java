package dev.bff.meta.table;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.Analysis;
import dev.bff.core.DecimalMark;
import dev.bff.core.Grid;
import dev.bff.core.Setting;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row of a table of studies. Instances are immutable. */
public final class Row {
    /** How R, Excel, SPSS and people mark a cell as having no value. */
    private static final Set<String> MISSING = Set.of("", "NA", "N/A", "n/a", "na", "#N/A", ".", "NULL", "-", "–", "—");

    private static final Parameter OMEGA = Parameter.number(Setting.OMEGA, "the effect");

    private final Header header;
    private final Line line;
    private final DecimalMark mark;

    Row(Header header, Line line, DecimalMark mark) {
        this.header = header;
        this.line = line;
        this.mark = mark;
    }

    /** Returns the line of the file, or the row of the sheet, on which it starts. */
    public long line() {
        return line.number();
    }

    /** Returns the cells, one for each of the table's columns. */
    public List<String> cells() {
        return IntStream.range(0, header.names().size()).mapToObj(this::cell).toList();
    }

    /**
     * Returns the cell in the column of this name, or nothing if it is blank or marked as missing.
     *
     * @throws InvalidInputException if there is no such column
     */
    public Optional<String> text(String column) {
        return Optional.ofNullable(filled(header.column(column)));
    }

    /**
     * Returns the number in the column of this name, or nothing if the cell is blank or marked as missing.
     *
     * @throws InvalidInputException if there is no such column, or the cell is not a number
     */
    public OptionalDouble number(String column) {
        Parameter parameter = Parameter.number("cell", column);
        int position = header.column(column);
        String text = filled(position);
        try {
            return text == null
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(parameter.check(markOf(position).read(parameter, text)));
        } catch (InvalidInputException e) {
            throw new InvalidInputException("Line " + line() + ", column " + column + ": " + e.getMessage());
        }
    }

    /** Returns the study's name from a column such as {@code study}, or else its line. */
    public String label() {
        String label = filled(header.label());
        return label == null ? "Line " + line() : label;
    }

    /** Tells whether the row's {@code omega} cell holds a list or a range. */
    public boolean hasSeveralEffects() {
        String text = cell(header.inputs().getOrDefault(Setting.OMEGA, -1));
        return text.contains(":") || (text.contains(",") && text.contains("."));
    }

    /** Returns the effects in the row's {@code omega} cell, if it has any. */
    public Optional<Grid> effects() {
        int position = header.inputs().getOrDefault(Setting.OMEGA, -1);
        String text = filled(position);
        if (text == null) {
            return Optional.empty();
        }

        return Optional.of(
                hasSeveralEffects()
                        ? Grid.parse(Setting.OMEGA, text)
                        : Grid.of(OMEGA.check(markOf(position).read(OMEGA, text))));
    }

    /**
     * Returns the analysis in which the row's filled cells override the given values.
     *
     * @throws InvalidInputException if the row has more cells than the header, or a result that cannot be read
     */
    public Analysis over(Analysis base) {
        if (line.width() > header.names().size()) {
            throw new InvalidInputException("The row has " + line.width() + " cells, but the header has "
                    + header.names().size()
                    + ": put quotes around any cell with the delimiter in it, such as a decimal comma.");
        }
        var values = new LinkedHashMap<String, Object>();
        header.inputs().forEach((input, position) -> {
            String text = filled(position);
            if (text != null) {
                values.put(
                        input,
                        line.numeric().contains(position) && text.matches("[-+.e\\d]+") ? Double.valueOf(text) : text);
            }
        });
        return base.with(values, mark);
    }

    /** Returns one sentence for each fault in this row, with the column where there is one. */
    public List<String> explain(RuntimeException failure) {
        return Stream.concat(Stream.of(failure), Arrays.stream(failure.getSuppressed()))
                .map(fault -> "Line " + line()
                        + columnOf(fault).map(name -> ", column " + name).orElse("") + ": " + fault.getMessage())
                .toList();
    }

    /** Returns the column that a fault points to. */
    public Optional<String> columnOf(Throwable fault) {
        Optional<String> input = fault instanceof InvalidInputException invalid ? invalid.input() : Optional.empty();
        return input.map(header::sourceOf)
                .filter(position -> position >= 0)
                .map(position -> header.names().get(position).strip());
    }

    int characters() {
        int count = 0;
        for (String cell : line.cells()) {
            count += cell.length() + 16;
        }
        return count;
    }

    private DecimalMark markOf(int position) {
        return line.numeric().contains(position) ? DecimalMark.POINT : mark;
    }

    private String cell(int position) {
        return position >= 0 && position < line.cells().size() ? line.cells().get(position) : "";
    }

    private @Nullable String filled(int position) {
        String text = cell(position).replace('\u00A0', ' ').strip();
        return MISSING.contains(text) ? null : text;
    }
}
