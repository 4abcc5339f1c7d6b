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

    /** The kind of a value at which the study does not stop. */
    static final int GOES_ON = 2;

    /** Returns 0 for a stop for H1, 1 for one for H0, and otherwise {@link #GOES_ON}. */
    int kindAt(double value) {
        return holds(forH1, value) ? 0 : holds(forH0, value) ? 1 : GOES_ON;
    }

    private static boolean holds(List<Range> ranges, double value) {
        for (Range range : ranges) {
            if (range.contains(value)) {
                return true;
            }
        }
        return false;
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
