package dev.bff.api;

import java.util.ArrayDeque;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;

/** Lists the part that matters of a distribution on whole numbers that rises to one mode and falls again. */
final class UnimodalCounts {
    private static final double DEPTH = 40;

    private UnimodalCounts() {}

    static Distribution.Discrete of(long first, long last, LongToDoubleFunction logProbability) {
        LongPredicate rises =
                count -> count < last && logProbability.applyAsDouble(count + 1) > logProbability.applyAsDouble(count);
        long low = first;
        long high = first;
        for (long step = 1; rises.test(high); step *= 2) {
            low = high + 1;
            high = Math.min(last, high + step);
        }
        while (low < high) {
            long middle = low + (high - low) / 2;
            if (rises.test(middle)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        double floor = logProbability.applyAsDouble(low) - DEPTH;
        var points = new ArrayDeque<Double>();
        var probabilities = new ArrayDeque<Double>();
        for (int side = -1; side <= 1; side += 2) {
            for (long count = side < 0 ? low : low + 1; count >= first && count <= last; count += side) {
                double log = logProbability.applyAsDouble(count);
                if (!(log > floor)) {
                    break;
                }
                if (side < 0) {
                    points.addFirst((double) count);
                    probabilities.addFirst(Math.exp(log));
                } else {
                    points.addLast((double) count);
                    probabilities.addLast(Math.exp(log));
                }
            }
        }
        return Distribution.discrete(List.copyOf(points), List.copyOf(probabilities));
    }
}
