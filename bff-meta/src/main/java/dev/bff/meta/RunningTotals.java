package dev.bff.meta;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.core.Sum;

/** The breakdowns of independent studies, whose log Bayes factors add up. Each sum is compensated for rounding. */
final class RunningTotals {
    private RunningTotals() {}

    static List<Double> withoutEach(List<Double> own) {
        Sum total = Sum.of(Doubles.toArray(own));
        return own.stream()
                .map(value -> Sum.of(-value).add(total).getAsDouble())
                .toList();
    }

    static List<Double> upToEach(List<Double> own) {
        Sum total = Sum.create();
        var totals = new ArrayList<Double>();
        own.forEach(value -> totals.add(total.add(value).getAsDouble()));
        return totals;
    }
}
