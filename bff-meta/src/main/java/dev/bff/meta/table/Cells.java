package dev.bff.meta.table;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.Analysis;
import dev.bff.core.DecimalMark;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.files.Line;
import dev.bff.meta.internal.names.ColumnName;
import dev.bff.meta.internal.names.Role;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the first rows show that a column is, or is not, whatever its name. */
final class Cells {
    private static final Parameter ANY = Parameter.number("cell", "a cell");
    private static final String PETO_VARIANCE = "o_minus_e_variance";

    /** The standard errors in a normal 95% interval's width. */
    private static final double WIDTH = 3.92;

    private final Header header;
    private final List<Line> lines;
    private final DecimalMark mark;
    private final Analysis base;
    private final Map<Integer, double[]> numbers = new HashMap<>();
    private final Set<Integer> information = new HashSet<>();

    Cells(Header header, List<Line> lines, DecimalMark mark, Analysis base) {
        this.header = header;
        this.lines = lines;
        this.mark = mark;
        this.base = base;
    }

    /** Returns a column's cells, with NaN for each that is no number. */
    private double[] numbers(int column) {
        return numbers.computeIfAbsent(
                column,
                key -> lines.stream()
                        .mapToDouble(line -> number(line.cell(column)))
                        .toArray());
    }

    private double number(String cell) {
        String text = Row.value(cell);
        try {
            // Where a mark could be a decimal one, it is taken so: that never makes a fraction look whole.
            return text == null || Character.isLetter(text.charAt(0))
                    ? Double.NaN
                    : (text.contains(",") && mark != DecimalMark.POINT ? DecimalMark.COMMA : DecimalMark.POINT)
                            .read(ANY, text);
        } catch (InvalidInputException notANumber) {
            return Double.NaN;
        }
    }

    boolean hasNumbers(int column) {
        return lines.stream().anyMatch(line -> !Double.isNaN(number(line.cell(column))));
    }

    private boolean all(int column, DoublePredicate property) {
        return hasNumbers(column)
                && Arrays.stream(numbers(column)).allMatch(value -> Double.isNaN(value) || property.test(value));
    }

    /** Tells whether a column holds no data: an export filled it with zeros, or it is a T that counts something. */
    boolean isFiller(int column) {
        return !hasNumbers(column)
                ? lines.stream().allMatch(line -> Row.value(line.cell(column)) == null)
                : all(column, value -> value == 0) || isCountNamedAsStatistic(column);
    }

    /** Tells whether a column has the name of a continuous statistic, such as t, and holds only positive whole numbers. */
    boolean isCountNamedAsStatistic(int column) {
        String name = header.names().get(column);
        return !header.isNamed(column)
                && all(column, value -> value > 0 && value == Math.rint(value))
                && base.engine().tests().stream()
                        .anyMatch(test -> !test.sampleSizes().isEmpty()
                                && !test.statistic().isCount()
                                && test.statistic().aliases().stream()
                                        .limit(1)
                                        .anyMatch(symbol -> Names.key(symbol).equals(Names.key(name))));
    }

    /** Tells whether a column that is named as a variance was found to hold its reciprocal. */
    boolean isInformation(int column) {
        return information.contains(column);
    }

    /** Returns the inputs without those whose cells belie their names. */
    Map<String, Integer> corrected(Map<String, Integer> inputs, boolean besideOMinusE) {
        var corrected = new LinkedHashMap<>(inputs);
        int variance = header.sourceOf(Role.VARIANCE.input());
        if (variance >= 0
                && !header.isNamed(variance)
                && !isFiller(variance)
                && (isReciprocal(variance)
                        || (besideOMinusE
                                && header.name(variance).owner().isEmpty()
                                && !header.name(variance).hasAny("vi")))) {
            information.add(variance);
            corrected.values().remove(variance);
            if (base.engine().recognizes(PETO_VARIANCE)) {
                corrected.putIfAbsent(PETO_VARIANCE, variance);
            }
        }
        // An x with fractions is a mean, as in Xe and Xc beside SDe and SDc.
        inputs.forEach((input, column) -> {
            ColumnName name = header.name(column);
            String mean = Role.MEAN.input() + name.group();
            if (name.group() > 0
                    && name.hasAny("x")
                    && !header.isNamed(column)
                    && header.sourceOf(mean) < 0
                    && header.sourceOf(Role.SD.input() + name.group()) >= 0
                    && !all(column, value -> value == Math.rint(value))) {
                corrected.remove(input);
                corrected.put(mean, column);
            }
        });
        if (namesNoTest()) {
            corrected.remove(Setting.TEST);
        }
        return corrected;
    }

    /** Tells whether there is a column named test, none of whose cells is a statistical one. It then names an instrument. */
    boolean namesNoTest() {
        int column = header.inputs().getOrDefault(Setting.TEST, -1);
        List<String> words = lines.stream()
                .map(line -> Row.value(line.cell(column)))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return !words.isEmpty()
                && !header.isNamed(column)
                && words.stream().allMatch(word -> {
                    try {
                        base.with(Setting.TEST, word).possibleTests(List.of());
                        return false;
                    } catch (InvalidInputException unknown) {
                        return true;
                    }
                });
    }

    /** Tells whether a variance is, in every row, the reciprocal of the one that a standard error or an interval gives. */
    private boolean isReciprocal(int column) {
        double[] variances = numbers(column);
        double[] errors = numbers(header.sourceOf(Role.SE.input()));
        double[] lower = numbers(header.sourceOf(Role.LOWER.input()));
        double[] upper = numbers(header.sourceOf(Role.UPPER.input()));
        List<IntToDoubleFunction> standardErrors = List.of(
                row -> errors[row],
                row -> (upper[row] - lower[row]) / WIDTH,
                row -> Math.log(upper[row] / lower[row]) / WIDTH);
        return standardErrors.stream().anyMatch(error -> {
            int[] rows = IntStream.range(0, variances.length)
                    .filter(row -> Double.isFinite(variances[row] * error.applyAsDouble(row)))
                    .toArray();
            // Near a variance of 1, the two readings cannot be told apart. Printed bounds leave a fifth of doubt.
            return Arrays.stream(rows).anyMatch(row -> Math.abs(Math.log(variances[row])) > 0.5)
                    && Arrays.stream(rows)
                            .allMatch(row ->
                                    Math.abs(variances[row] * Math.pow(error.applyAsDouble(row), 2) - 1) < 0.2);
        });
    }
}
