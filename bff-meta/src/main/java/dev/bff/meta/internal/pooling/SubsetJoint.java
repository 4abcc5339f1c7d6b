package dev.bff.meta.internal.pooling;

import dev.bff.api.Likelihood;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A joint likelihood whose breakdowns are simply those of its subsets. */
public interface SubsetJoint extends JointLikelihood {
    int size();

    Threads threads();

    /** Returns the likelihood ratio of some of the studies. */
    Likelihood of(Subset subset);

    @Override
    default List<Double> leaveOneOut(double omega) {
        return each("Leaving one out", position -> Subset.allBut(position, size()), omega);
    }

    @Override
    default List<Double> cumulative(double omega) {
        return each("Accumulating", position -> Subset.first(position + 1), omega);
    }

    private List<Double> each(String stage, IntFunction<Subset> subset, double omega) {
        return threads()
                .map(
                        stage,
                        IntStream.range(0, size()).boxed().toList(),
                        position -> unit().given(of(subset.apply(position))).logBf10(omega));
    }
}
