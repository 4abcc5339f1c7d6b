package dev.bff.core.plan;

import dev.bff.api.CountDesign;
import dev.bff.api.Distribution;
import dev.bff.core.Model;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The chain of a count to which each look adds an independent count. The recursion is an exact sum: q′(x′) = Σ q(x) P(x) P(x′ − x) / P(x′) over the x
 * at which the study went on, with each P under no effect.
 */
final class CountChain implements Chain {
    /** An addition with a smaller chance than this, given the new count, is left out. */
    private static final double LOG_NEGLIGIBLE = -32;

    private final Sizing sizing;
    private final SequentialDesign design;
    private final List<TrueEffect> effects;
    private double lastSize;
    private long first;
    /** log q(x) + log P(x) from the first count on, or negative infinity where the study stopped. */
    private double[] logGoingOn = {0};

    CountChain(Sizing sizing, SequentialDesign design, List<TrueEffect> effects) {
        this.sizing = sizing;
        this.design = design;
        this.effects = effects;
    }

    @Override
    public Stage prepare(double size) {
        Model model = sizing.at(size);
        var counts = (CountDesign) model.design();
        effects.forEach(effect -> effect.requireFit(model));
        List<Distribution.Discrete> truths = effects.stream()
                .map(effect -> CountedOutcomes.truth(model, Sampling.nodes(model, effect)))
                .toList();
        LongSummaryStatistics range = truths.stream()
                .flatMap(truth -> truth.points().stream())
                .mapToLong(Double::longValue)
                .summaryStatistics();
        double[] places = IntStream.rangeClosed(0, 16)
                .mapToDouble(i -> Math.rint(range.getMin() + (range.getMax() - range.getMin()) * (i / 16.0)))
                .distinct()
                .toArray();
        Stops stops = design.stops(count -> Sampling.logBf10(model, design.omega(), count), places, true);
        return new Stage() {
            @Override
            public Stops stops() {
                return stops;
            }

            @Override
            public List<Outcome> take() {
                double[] survival = survival(size, counts, range.getMin(), (int) (range.getMax() - range.getMin()) + 1);
                first = range.getMin();
                lastSize = size;
                logGoingOn = IntStream.range(0, survival.length)
                        .mapToDouble(i -> stops.kindAt((double) (first + i)) == Stops.GOES_ON
                                ? Math.log(survival[i]) + counts.logNullProbability(first + i)
                                : Double.NEGATIVE_INFINITY)
                        .toArray();
                return truths.stream()
                        .map(truth -> {
                            double[] sums = new double[3];
                            for (int i = 0; i < truth.points().size(); i++) {
                                double count = truth.points().get(i);
                                sums[stops.kindAt(count)] +=
                                        truth.probabilities().get(i) * survival[(int) (count - (double) first)];
                            }
                            return new Outcome(sums[0], sums[1], sums[2]);
                        })
                        .toList();
            }
        };
    }

    private double[] survival(double size, CountDesign counts, long from, int length) {
        var added = (CountDesign) sizing.at(size - lastSize).design();
        double[] logAdded = LongStream.rangeClosed(
                        0, Math.min(added.largestCount(), Math.max(0, from + length - first)))
                .mapToDouble(count ->
                        count < added.smallestCount() ? Double.NEGATIVE_INFINITY : added.logNullProbability(count))
                .toArray();
        return IntStream.range(0, length)
                .mapToDouble(i -> {
                    double logTotal = counts.logNullProbability(from + i);
                    double sum = 0;
                    long gap = from + i - first;
                    for (long j = Math.max(0, gap - logAdded.length + 1);
                            j <= Math.min(gap, logGoingOn.length - 1L);
                            j++) {
                        double log = logGoingOn[(int) j] + logAdded[(int) (gap - j)] - logTotal;
                        sum += log > LOG_NEGLIGIBLE ? Math.exp(log) : 0;
                    }
                    return sum;
                })
                .toArray();
    }
}
