package dev.bff.meta;

import dev.bff.api.Code;
import dev.bff.api.CountDesign;
import dev.bff.api.InvalidInputException;
import dev.bff.core.EffectRange;
import dev.bff.core.Study;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.Topic;
import dev.bff.meta.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the rows that sum up others. Pooling one would count its studies twice. */
final class SummaryRows {
    /** So many columns do not add up by chance. */
    static final int CERTAIN = 3;

    /** Weights that are printed to one decimal add up to within this. */
    private static final double ROUNDING = 0.35;

    /** A summary is looked for among so many rows before or after it. */
    private static final int FARTHEST = 2000;

    private final List<double[]> counts;
    private final List<Study> studies;
    private final int leastRows;
    private final BitSet found = new BitSet();

    /** Takes each row's sizes, counts and weight, its study, and the fewest rows that a summary can be of. */
    SummaryRows(List<double[]> counts, List<Study> studies, int leastRows) {
        this.counts = counts;
        this.studies = studies;
        this.leastRows = leastRows;
    }

    /** Tells whether the first column is no place for the word "total": most rows have such a word there, beside labels of their own. */
    static boolean firstCellsDescribe(List<Row> rows, Optional<String> labels) {
        List<Row> named = rows.stream().filter(row -> isSummary(row.cell(0))).toList();
        return 2 * named.size() > rows.size()
                || (!named.isEmpty()
                        && named.stream()
                                .allMatch(row -> labels.flatMap(row::text)
                                        .filter(label -> !isSummary(label))
                                        .isPresent()));
    }

    private static boolean isSummary(String name) {
        return Topic.SUMMARY.isOf(name);
    }

    static void refuseByName(Row row, boolean firstCellsDescribe) {
        for (String name : firstCellsDescribe ? List.of(row.label()) : List.of(row.label(), row.cell(0))) {
            if (isSummary(name)) {
                throw InvalidInputException.of(
                        Code.SUMMARY_ROW,
                        "The row " + Names.quote(name)
                                + " looks like a summary of other rows: remove it or, if it is a study, rename it.");
            }
        }
    }

    /** Returns the positions of the rows that sum up two or more rows just after or before them. */
    BitSet find() {
        for (int step : List.of(1, -1)) {
            // Subtotals are found first, and then left out of the sums that make a grand total.
            for (int i = step > 0 ? counts.size() - 1 : 0; i >= 0 && i < counts.size(); i -= step) {
                List<Integer> parts = found.get(i) ? List.of() : partsOf(i, step);
                found.set(i, found.get(i) || (parts.size() >= leastRows && hasTheirResult(i, parts)));
            }
        }
        return found;
    }

    /** Returns the neighbouring rows whose counts add up to this row's, or none. */
    private List<Integer> partsOf(int position, int step) {
        double[] left = counts.get(position).clone();
        var parts = new ArrayList<Integer>();
        for (int i = position + step;
                i >= 0
                        && i < counts.size()
                        && Math.abs(i - position) <= FARTHEST
                        && Arrays.stream(left).allMatch(count -> count > ROUNDING);
                i += step) {
            if (!found.get(i)) {
                double[] other = counts.get(i);
                Arrays.setAll(left, column -> left[column] - other[column]);
                parts.add(i);
            }
        }
        return Arrays.stream(left).allMatch(count -> Math.abs(count) <= ROUNDING) ? parts : List.of();
    }

    /**
     * Sizes and weights can add up by chance, so a summary must have its parts' result too. Events that add up are that
     * result. Any other effect must be their mean, weighted by precision or by the last column, to a tenth of its standard error.
     */
    private boolean hasTheirResult(int position, List<Integer> parts) {
        if (studies.get(position).model().design() instanceof CountDesign) {
            return true;
        }
        Map<Integer, EffectRange> effects = Stream.concat(Stream.of(position), parts.stream())
                .collect(Collectors.toMap(
                        row -> row,
                        row -> studies.get(row)
                                .model()
                                .estimate(studies.get(row).likelihood())));
        ToDoubleFunction<Integer> best =
                row -> Objects.requireNonNull(effects.get(row)).best();
        ToDoubleFunction<Integer> error =
                row -> (Objects.requireNonNull(effects.get(row)).upper()
                                - Objects.requireNonNull(effects.get(row)).lower())
                        / 3.92;
        List<ToDoubleFunction<Integer>> weightings = List.of(
                row -> Math.pow(error.applyAsDouble(row), -2), row -> counts.get(row)[counts.get(row).length - 1]);
        return weightings.stream().anyMatch(weight -> {
            double mean = parts.stream()
                            .mapToDouble(row -> weight.applyAsDouble(row) * best.applyAsDouble(row))
                            .sum()
                    / parts.stream().mapToDouble(weight).sum();
            return Math.abs(mean - best.applyAsDouble(position)) <= 0.1 * error.applyAsDouble(position);
        });
    }
}
