package dev.bff.stats;

import dev.bff.api.CountDesign;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The events of the first of two groups, given the events of both: Fisher's noncentral hypergeometric distribution.
 *
 * <p>LR(θ) = 1 / Σₖ f(k | 0) e^((k − a)θ). Neighbouring terms have a rational ratio, so the sum runs outwards from its
 * largest term, whose place is the root of a quadratic.
 */
final class HypergeometricDesign implements CountDesign {
    /** Beyond this log odds ratio one end of the range holds every digit of the sum. */
    private static final double SATURATED = 200;

    private final long first;
    private final long second;
    private final long events;
    private final double multiplier;

    /** The null's log probabilities in a small table. Threads may race to fill it, and then write the same value. */
    private final @Nullable Double[] remembered;

    HypergeometricDesign(long first, long second, long events) {
        this.first = first;
        this.second = second;
        this.events = events;
        double size = (double) first + second;
        multiplier = Math.sqrt(Math.max(1, first / size * (second / size) * events * (1 - events / size)));
        long range = largestCount() - smallestCount() + 1;
        remembered = new Double[range <= 512 ? (int) range : 0];
    }

    @Override
    public long smallestCount() {
        return Math.max(0, events - second);
    }

    @Override
    public long largestCount() {
        return Math.min(first, events);
    }

    @Override
    public double logNullProbability(long count) {
        if (smallestCount() == largestCount()) {
            return 0;
        }
        double size = (double) first + second;
        double share = events / size;
        double rest = (size - events) / size;
        return Logarithms.logBinomial((double) count, (double) first, share, rest)
                + Logarithms.logBinomial((double) (events - count), (double) second, share, rest)
                - Logarithms.logBinomial((double) events, size, share, rest);
    }

    @Override
    public List<EffectScale> effectScales() {
        return List.of(EffectScales.logRatio("odds ratio", multiplier));
    }

    @Override
    public Distribution.Discrete distributionAt(double noncentrality) {
        double theta = noncentrality / multiplier;
        long mode = mode(Math.exp(Math.max(-SATURATED, Math.min(SATURATED, theta))));
        double logTotal = logNullProbability(mode)
                + Math.log(sumAround(mode, Math.exp(Math.max(-SATURATED, Math.min(SATURATED, theta)))));
        return Distribution.counts(
                smallestCount(),
                largestCount(),
                count -> logNullProbability(count) + (double) (count - mode) * theta - logTotal);
    }

    private double logProbability(long count) {
        if (remembered.length == 0) {
            return logNullProbability(count);
        }
        int position = (int) (count - smallestCount());
        Double known = remembered[position];
        if (known == null) {
            known = logNullProbability(count);
            remembered[position] = known;
        }
        return known;
    }

    /** Returns the count at which the ratio of neighbouring terms passes 1. */
    private long mode(double odds) {
        double a = odds - 1;
        double b = odds * (first + events + 2.0) + second - events;
        double c = odds * (first + 1.0) * (events + 1.0);
        double root = Math.sqrt(Math.max(0, b * b - 4 * a * c));
        double place = b > 0 ? 2 * c / (b + root) : (b - root) / (2 * a);
        return Math.max(smallestCount(), Math.min(largestCount(), (long) place));
    }

    /** Returns the sum of all terms, over the one at this count. */
    private double sumAround(long mode, double odds) {
        double sum = 1;
        double term = 1;
        double rest = (double) (second - events);
        for (double k = (double) mode; term > 1e-17; k++) {
            term *= odds * ((first - k) * (events - k) / ((k + 1) * (rest + k + 1)));
            sum += term;
        }
        term = 1;
        for (double k = (double) mode; term > 1e-17; k--) {
            term *= k * (rest + k) / ((first - k + 1) * (events - k + 1) * odds);
            sum += term;
        }
        return sum;
    }

    @Override
    public Likelihood likelihood(double statistic) {
        if (statistic < smallestCount() || statistic > largestCount()) {
            throw InvalidInputException.of(
                    "conflicting-inputs",
                    "statistic",
                    Inputs.plain(statistic) + " events in the first group do not fit " + events
                            + " in both: correct one of them.");
        }

        return new Likelihood() {
            @Override
            public double logLikelihoodRatio(double noncentrality) {
                double theta = noncentrality / multiplier;
                double odds = Math.exp(Math.max(-SATURATED, Math.min(SATURATED, theta)));
                long mode = mode(odds);
                return theta == 0
                        ? 0
                        : (mode == statistic ? 0 : (statistic - mode) * theta)
                                - logProbability(mode)
                                - Math.log(sumAround(mode, odds));
            }

            @Override
            public Shape shape() {
                return statistic > smallestCount() && statistic < largestCount() ? Shape.ONE_PEAK : Shape.ANY;
            }
        };
    }
}
