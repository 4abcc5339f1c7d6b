package dev.bff.meta;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.table.Row;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the rows that sum up others. Pooling one would count its studies twice. */
final class SummaryRows {
    private static final Pattern NAME =
            Pattern.compile("(grand|sub)?totals?(95%ci)?|sum|overall|pooled|combined|mean|average|(re|fe|ee|ce)model");

    /** So many columns do not add up by chance. */
    static final int CERTAIN = 3;

    private SummaryRows() {}

    static void refuseByName(Row row) {
        for (String name : List.of(row.label(), row.cells().get(0))) {
            if (NAME.matcher(Names.key(name)).matches()) {
                throw InvalidInputException.of(
                        Message.of(
                                "summary-row",
                                "The row " + Names.quote(name)
                                        + " looks like a summary of other rows: remove it or, if it is a study, rename it."),
                        List.of());
            }
        }
    }

    /** Returns the positions of the rows whose counts are the sums of those of two or more rows just after or before them. */
    static BitSet bySums(List<double[]> counts, int leastRows) {
        var found = new BitSet();
        for (int step : List.of(1, -1)) {
            // Subtotals are found first, and then left out of the sums that make a grand total.
            for (int i = step > 0 ? counts.size() - 1 : 0; i >= 0 && i < counts.size(); i -= step) {
                found.set(i, found.get(i) || sumsUp(counts, i, step, leastRows, found));
            }
        }
        return found;
    }

    private static boolean sumsUp(List<double[]> counts, int position, int step, int leastRows, BitSet summaries) {
        double[] left = counts.get(position).clone();
        if (Arrays.stream(left).anyMatch(count -> !(count > 0))) {
            return false;
        }
        int rows = 0;
        for (int i = position + step; i >= 0 && i < counts.size() && Math.abs(i - position) <= 2000; i += step) {
            if (!summaries.get(i)) {
                double[] other = counts.get(i);
                Arrays.setAll(left, column -> left[column] - other[column]);
                rows++;
                if (Arrays.stream(left).anyMatch(count -> !(count > 0.35))) {
                    return rows >= leastRows && Arrays.stream(left).allMatch(count -> Math.abs(count) <= 0.35);
                }
            }
        }
        return false;
    }
}
