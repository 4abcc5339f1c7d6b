package dev.bff.core.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * The values of a statistic at which one look stops, each kind as ranges in rising order. An end is infinite where a range has none.
 *
 * @param forH1 where BF10 reaches the threshold
 * @param forH0 where it falls to the null threshold
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public record Stops(List<Range> forH1, List<Range> forH0) {
    /** The values from one to another, both included. */
    public record Range(double from, double to) {
        boolean contains(double value) {
            return value >= from && value <= to;
        }
    }

    /** Returns the same in another variable, by an increasing function of this one. */
    Stops mapped(DoubleUnaryOperator function) {
        DoubleUnaryOperator ofEnd = end -> Double.isInfinite(end) ? end : function.applyAsDouble(end);
        UnaryOperator<List<Range>> all = ranges -> ranges.stream()
                .map(range -> new Range(ofEnd.applyAsDouble(range.from), ofEnd.applyAsDouble(range.to)))
                .toList();
        return new Stops(all.apply(forH1), all.apply(forH0));
    }

    /** Returns the ranges in which the study goes on, for a continuous statistic. */
    List<Range> continuing() {
        var between = new ArrayList<Range>();
        double start = Double.NEGATIVE_INFINITY;
        for (Range stop : Stream.concat(forH1.stream(), forH0.stream())
                .sorted(Comparator.comparingDouble(Range::from))
                .toList()) {
            if (stop.from > start) {
                between.add(new Range(start, stop.from));
            }
            start = stop.to;
        }
        if (start < Double.POSITIVE_INFINITY) {
            between.add(new Range(start, Double.POSITIVE_INFINITY));
        }
        return between;
    }
}
