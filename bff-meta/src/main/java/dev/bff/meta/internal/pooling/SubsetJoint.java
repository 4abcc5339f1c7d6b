package dev.bff.meta.internal.pooling;

import dev.bff.api.Likelihood;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A joint likelihood whose breakdowns are simply those of its subsets. */
public interface SubsetJoint extends Joint {
    int size();

    /** Returns the likelihood ratio of the studies before a position, without the one at another. */
    Likelihood before(int end, int without);

    @Override
    default List<Double> leaveOneOut(double omega) {
        return each("Leaving one out", position -> before(size(), position), omega);
    }

    @Override
    default List<Double> cumulative(double omega) {
        return each("Accumulating", position -> before(position + 1, -1), omega);
    }

    private List<Double> each(String stage, IntFunction<Likelihood> subset, double omega) {
        return unit().analysis()
                .engine()
                .map(
                        stage,
                        IntStream.range(0, size()).boxed().toList(),
                        position -> unit().given(subset.apply(position)).logBf10(omega));
    }
}
