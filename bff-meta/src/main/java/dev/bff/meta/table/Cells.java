package dev.bff.meta.table;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.Analysis;
import dev.bff.core.DecimalMark;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.files.Line;
import dev.bff.meta.internal.names.Column;
import dev.bff.meta.internal.names.ColumnName;
import dev.bff.meta.internal.names.MixedMeasures;
import dev.bff.meta.internal.names.Role;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the first rows show that a column is, or is not, whatever its name. */
final class Cells {

    private static final String PETO_VARIANCE = "o_minus_e_variance";

    /** The standard errors in a normal 95% interval's width. */
    private static final double WIDTH = 3.92;

    private final Header header;
    private final List<Line> lines;
    private final DecimalMark mark;
    private final Analysis base;
    private final Map<Integer, Column> columns = new HashMap<>();
    private final Supplier<Optional<Column>> measures = Suppliers.memoize(this::findMeasures);
    private final Set<Integer> information = new HashSet<>();

    Cells(Header header, List<Line> lines, DecimalMark mark, Analysis base) {
        this.header = header;
        this.lines = lines;
        this.mark = mark;
        this.base = base;
    }

    /** Returns a column, which for the position −1 is an empty one. */
    Column column(int position) {
        return columns.computeIfAbsent(
                position,
                key -> new Column(
                        key < 0 ? "" : header.names().get(key),
                        key < 0 ? ColumnName.of("") : header.name(key),
                        Lists.transform(lines, line -> line.cell(key)),
                        mark));
    }

    private double[] numbers(int position) {
        return column(position).numbers();
    }

    /** Tells whether a column could hold a quantity, as words and serial numbers cannot. */
    boolean holdsQuantity(int position) {
        return column(position).type() == Column.Type.NUMBER
                || (header.isNamed(position) && column(position).hasNumbers());
    }

    /** Tells whether a column holds no data: an export filled it with zeros, or its cells show that it is not the statistic that its name suggests. */
    boolean isFiller(int position) {
        Column column = column(position);
        return column.type() == Column.Type.EMPTY
                || isNoStatistic(position)
                || (column.hasNumbers()
                        && Arrays.stream(column.numbers()).allMatch(value -> Double.isNaN(value) || value == 0));
    }

    /** Tells whether a column has the name of an effect or of a continuous statistic, and holds words, serial numbers or, like a T of times, counts. */
    boolean isNoStatistic(int position) {
        Column column = column(position);
        if (header.isNamed(position) || column.type() == Column.Type.EMPTY) {
            return false;
        }
        if (column.type() == Column.Type.SERIAL && column.name().role() == Role.EFFECT) {
            return true;
        }
        return (!column.hasNumbers() || column.mostly(value -> value > 0 && value == Math.rint(value)))
                && base.engine().tests().stream()
                        .anyMatch(test -> !test.sampleSizes().isEmpty()
                                && !test.statistic().isCount()
                                && test.statistic().aliases().stream()
                                        .limit(1)
                                        .anyMatch(symbol -> Names.key(symbol).equals(Names.key(column.title()))));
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
                    && !Arrays.stream(numbers(column))
                            .allMatch(value -> Double.isNaN(value) || value == Math.rint(value))) {
                corrected.remove(input);
                corrected.put(mean, column);
            }
        });
        if (namesNoTest()) {
            corrected.remove(Setting.TEST);
        }
        return withRatios(corrected);
    }

    private Optional<Column> findMeasures() {
        return header.free().stream()
                .map(this::column)
                .filter(column -> !column.measures().isEmpty())
                .findFirst();
    }

    /**
     * Returns the inputs with a bare estimate read as a ratio, if a column of measures says that it is one and its intervals show that it is no log.
     *
     * @throws InvalidInputException if only some of the rows are such ratios
     */
    Map<String, Integer> withRatios(Map<String, Integer> inputs) {
        Column said = measures.get().orElse(null);
        int estimate = withRole(inputs, Role.EFFECT);
        if (said == null
                || estimate < 0
                || header.isNamed(estimate)
                || !header.name(estimate).effectInput().equals(Role.EFFECT.input())) {
            return inputs;
        }
        List<String> kinds = said.measures();
        double[] values = numbers(estimate);
        double[] lower = numbers(withRole(inputs, Role.LOWER));
        double[] upper = numbers(withRole(inputs, Role.UPPER));
        int[] ratios = IntStream.range(0, values.length)
                .filter(row ->
                        ColumnName.isRatio(kinds.get(row)) && Double.isFinite(values[row] + lower[row] + upper[row]))
                .toArray();
        // A log's interval is centred as it stands, and often reaches below 0. Two printed decimals leave a ratio's up
        // to 0.005 off.
        double logsFitBetter = Arrays.stream(ratios)
                .mapToDouble(row -> Math.abs(values[row] - (lower[row] + upper[row]) / 2)
                        - Math.abs(values[row] - Math.sqrt(lower[row] * upper[row]))
                        + 0.005)
                .sum();
        if (ratios.length == 0 || !(logsFitBetter > 0) || Arrays.stream(ratios).anyMatch(row -> lower[row] <= 0)) {
            return inputs;
        }
        Set<String> distinct = kinds.stream().filter(kind -> !kind.isEmpty()).collect(Collectors.toSet());
        if (!distinct.stream().allMatch(ColumnName::isRatio)) {
            throw InvalidInputException.of(MixedMeasures.message(Code.UNLIKE_UNITS, said));
        }
        var read = new LinkedHashMap<>(inputs);
        read.values().remove(estimate);
        read.put(distinct.size() == 1 ? distinct.iterator().next() : "ratio", estimate);
        return read;
    }

    private int withRole(Map<String, Integer> inputs, Role role) {
        return inputs.values().stream()
                .filter(column ->
                        header.name(column).role() == role && column(column).hasNumbers())
                .findFirst()
                .orElse(-1);
    }

    /** Tells whether there is a column named test, none of whose cells is a statistical one. It then names an instrument. */
    boolean namesNoTest() {
        int column = header.inputs().getOrDefault(Setting.TEST, -1);
        List<String> words = column(column).words();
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
