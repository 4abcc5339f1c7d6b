package dev.bff.api;

import org.apiguardian.api.API;

/**
 * A design whose statistic is a whole number. Its null probabilities are given by their logs and never listed, so they
 * may be very many and very small. At any λ they must form one hump.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface CountDesign extends Design {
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
