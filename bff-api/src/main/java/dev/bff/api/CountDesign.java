package dev.bff.api;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.LongToDoubleFunction;
import org.apiguardian.api.API;

/**
 * A design whose statistic is a whole number. Its null probabilities are given by their logs and never listed, so they
 * may be very many and very small. At any λ they must form one hump.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface CountDesign extends Design {
    /** Returns the design of a count from 0 to the largest, with these log probabilities under no effect and these likelihood ratios. */
    static CountDesign of(
            long largest,
            LongToDoubleFunction logNullProbability,
            DoubleFunction<Likelihood> likelihood,
            EffectScale scale) {
        return new CountDesign() {
            @Override
            public long largestCount() {
                return largest;
            }

            @Override
            public double logNullProbability(long count) {
                return logNullProbability.applyAsDouble(count);
            }

            @Override
            public Likelihood likelihood(double count) {
                if (count > largest) {
                    throw InvalidInputException.of(
                            Code.CONFLICTING_INPUTS,
                            "statistic",
                            "statistic = " + (long) count + " is more than the " + largest
                                    + " that this design allows: correct one of them.");
                }
                return likelihood.apply(count);
            }

            @Override
            public List<EffectScale> effectScales() {
                return List.of(scale);
            }
        };
    }

    /** Returns the smallest count. */
    default long smallestCount() {
        return 0;
    }

    /** Returns the largest count, or {@link Long#MAX_VALUE} if there is none. */
    long largestCount();

    /** Returns log f(count | 0), for a count in that range. */
    double logNullProbability(long count);

    /** Lists the counts that hold all but about 1e-16 of the probability at this λ. */
    default Distribution.Discrete distributionAt(double noncentrality) {
        return UnimodalCounts.of(
                smallestCount(),
                largestCount(),
                count -> logNullProbability(count)
                        + (noncentrality == 0 ? 0 : likelihood((double) count).logLikelihoodRatio(noncentrality)));
    }

    @Override
    default Distribution nullDistribution() {
        return distributionAt(0);
    }
}
