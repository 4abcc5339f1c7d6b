package dev.bff.stats;

import dev.bff.api.Logarithms;

/** The logs of binomial and Poisson probabilities, and their parts, which would cancel if written the plain way. */
final class LogProbabilities {
    private static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private LogProbabilities() {}

    /** Returns eˣ − 1. Java 17 has no fast {@code expm1}. */
    static double expm1(double x) {
        double grown = Math.exp(x);
        if (Math.abs(x) > 0.5) {
            return grown - 1;
        }
        return grown == 1 ? x : (grown - 1) * x / Math.log(grown);
    }

    /** Returns the log of a binomial probability, as two Poisson counts given their sum, which keeps its digits at any size. */
    static double logBinomial(double count, double trials, double share, double rest) {
        return logPoissonFromZero(count, trials * share)
                + logPoissonFromZero(trials - count, trials * rest)
                - logPoissonFromZero(trials, trials);
    }

    static double logPoissonFromZero(double count, double mean) {
        return count == 0 ? -mean : logPoisson(count, mean);
    }

    /** Returns log(1 + x) − x, for |x| ≤ 0.1. */
    static double log1pLessX(double x) {
        double half = x / (2 + x);
        return 2 * atanhLessX(half) - x * half;
    }

    /** Returns atanh x − x, for |x| ≤ 0.055. */
    private static double atanhLessX(double x) {
        double square = x * x;
        double tail = 1.0 / 9 + square * (1.0 / 11 + square * (1.0 / 13 + square * (1.0 / 15)));
        return x * square * (1.0 / 3 + square * (1.0 / 5 + square * (1.0 / 7 + square * tail)));
    }

    /** Returns the log of the Poisson probability of a count of at least 1. */
    static double logPoisson(double count, double mean) {
        double gap = (count - mean) / (count + mean);
        double deviance;
        if (Math.abs(gap) < 0.05) {
            // count · log(count / mean) + mean − count, by the series of atanh, whose first term cancels.
            deviance = (count - mean) * gap + 2 * count * atanhLessX(gap);
        } else {
            deviance = count * Math.log(count / mean) + mean - count;
        }
        return -deviance - Logarithms.stirlingRemainder(count) - HALF_LOG_TWO_PI - 0.5 * Math.log(count);
    }
}
