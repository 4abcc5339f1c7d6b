package dev.bff.meta.internal.names;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.DecimalMark;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One column as its name and its first cells show it. Its cells count as much as its name, and give it one type. It is for one thread. */
public final class Column {
    /** What its cells are. */
    public enum Type {
        /** None is filled. */
        EMPTY,
        /** Some are numbers. Any others are faults of their rows. */
        NUMBER,
        /** They are whole numbers that only tell the rows apart. */
        SERIAL,
        /** They are dates. */
        DATE,
        /** They are anything else. */
        WORD
    }

    /** How R, Excel, SPSS and people mark a cell as having no value. */
    private static final Set<String> MISSING = Set.of("", "NA", "N/A", "n/a", "na", "#N/A", ".", "NULL", "-", "–", "—");

    private static final Parameter ANY = Parameter.number("cell", "a cell");

    /** Fewer rows than this may count 1, 2, 3 by chance, as in a table that was typed to try bff out. */
    private static final int FEWEST_SERIAL = 4;

    /** One row in so many may be odd without switching off what the others show. */
    private static final int ODD = 6;

    private final String title;
    private final ColumnName name;
    private final List<String> cells;
    private final Supplier<double[]> numbers;
    private final Supplier<Type> type = Suppliers.memoize(this::inferType);

    public Column(String title, ColumnName name, List<String> cells, DecimalMark mark) {
        this.title = title;
        this.name = name;
        this.cells = Lists.transform(cells, cell -> Objects.requireNonNullElse(value(cell), ""));
        numbers = Suppliers.memoize(() ->
                this.cells.stream().mapToDouble(cell -> number(cell, mark)).toArray());
    }

    /** Returns a cell's text, or null if it is blank or marked as missing. */
    public static @Nullable String value(String cell) {
        String text = cell.replace('\u00A0', ' ').strip();
        return MISSING.contains(text) ? null : text;
    }

    /** Returns NaN for a text that is no number. Where a mark could be a decimal one, it is taken so: that never makes a fraction look whole. */
    private static double number(String text, DecimalMark mark) {
        try {
            return text.isEmpty() || Character.isLetter(text.charAt(0))
                    ? Double.NaN
                    : (text.contains(",") && mark != DecimalMark.POINT ? DecimalMark.COMMA : DecimalMark.POINT)
                            .read(ANY, text);
        } catch (InvalidInputException notANumber) {
            return Double.NaN;
        }
    }

    /** Tells whether a text is a number, in any of the ways in which people write one. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(number(text.strip(), DecimalMark.UNKNOWN));
    }

    /** Tells whether something holds for all of so many rows, but for the odd one. */
    public static boolean mostly(int rows, IntPredicate holds) {
        return rows > 0 && IntStream.range(0, rows).filter(holds.negate()).count() <= rows / ODD;
    }

    private Type inferType() {
        double[] found =
                Arrays.stream(numbers()).filter(number -> !Double.isNaN(number)).toArray();
        if (found.length == 0) {
            List<String> words = words();
            return words.isEmpty() ? Type.EMPTY : words.stream().allMatch(Dates::isDate) ? Type.DATE : Type.WORD;
        }
        boolean counts = IntStream.range(0, found.length).allMatch(i -> found[i] == i + 1);
        boolean identifies =
                Topic.IDENTIFIER.isOf(title) && Arrays.stream(found).allMatch(number -> number == Math.rint(number));
        return identifies || (counts && found.length >= FEWEST_SERIAL) ? Type.SERIAL : Type.NUMBER;
    }

    /** Returns its name as it is written. */
    public String title() {
        return title;
    }

    public ColumnName name() {
        return name;
    }

    public Type type() {
        return type.get();
    }

    public boolean hasNumbers() {
        return type() == Type.NUMBER || type() == Type.SERIAL;
    }

    /** Tells whether its name is about this. */
    public boolean is(Topic topic) {
        return topic.isOf(title);
    }

    /** Returns its cells, of which a missing one is empty. */
    public List<String> cells() {
        return cells;
    }

    /** Returns its distinct filled cells. */
    public List<String> words() {
        return cells.stream().filter(cell -> !cell.isEmpty()).distinct().toList();
    }

    /** Returns its cells, with NaN for each that is no number. */
    public double[] numbers() {
        return numbers.get();
    }

    /** Tells whether it has numbers, and they have a property, but for the odd one. */
    public boolean mostly(DoublePredicate property) {
        double[] found =
                Arrays.stream(numbers()).filter(number -> !Double.isNaN(number)).toArray();
        return mostly(found.length, i -> property.test(found[i]));
    }

    /** Returns what a column of measures says of each row: the input that its effect would be, such as {@code odds_ratio}, or else nothing. */
    public List<String> measures() {
        if (!is(Topic.MEASURE) || type() != Type.WORD) {
            return List.of();
        }
        Map<String, String> known =
                Maps.toMap(words(), word -> ColumnName.of(word).measure());
        List<String> measures =
                cells.stream().map(cell -> known.getOrDefault(cell, "")).toList();
        // The same names head a column of instruments, one of which may be called HR.
        return mostly(
                        cells.size(),
                        i -> cells.get(i).isEmpty() || !measures.get(i).isEmpty())
                ? measures
                : List.of();
    }
}
