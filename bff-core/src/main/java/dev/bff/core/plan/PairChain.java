package dev.bff.core.plan;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.bff.api.Code;
import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Values;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The chain of two groups' counts, for a test that conditions on their total. The pair (a, b) is Markov: a look adds independent counts to each. So the
 * chance of each pair among the studies that go on is carried forward exactly, by one convolution for each group, and the pairs at which the exact
 * BF10 passes a threshold are taken out at each look.
 */
final class PairChain implements Chain {
    /** A pair that is less likely than this is dropped. Even a million of them hold under the tolerance of a chance. */
    private static final double NEGLIGIBLE = 1e-15;

    /** The limits of an exact plan, either of which takes about half a minute: totals whose stops are searched for, and terms of the convolutions. */
    private static final long MOST_TOTALS = 30_000;

    private static final double MOST_TERMS = 2e10;

    /** The totals that one thread takes in turn, each starting from the stops of the one before. */
    private static final int RUN = 24;

    private final Sizing sizing;
    private final SequentialDesign design;
    private final List<TrueEffect> effects;
    private final Chain guide;

    /** For each true effect, the studies that go on at each of its nodes. */
    private final List<Map<Double, Pairs>> goingOn = new ArrayList<>();

    private double lastSize;
    private long totals;
    private double terms;

    /** The chance of each pair, from the least counts a and b on. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Pairs(long a, long b, double[][] chances) {}

    /** Takes the largest size too, at which an uncertain effect needs its finest nodes. */
    PairChain(Sizing sizing, SequentialDesign design, List<TrueEffect> effects, double largestSize) {
        this.sizing = sizing;
        this.design = design;
        this.effects = effects;
        guide = new ContinuousChain(sizing, design, effects.subList(0, 1));
        for (TrueEffect effect : effects) {
            var start = new LinkedHashMap<Double, Pairs>();
            Sampling.nodes(sizing.at(largestSize), effect)
                    .forEach((node, weight) -> start.put(node, new Pairs(0, 0, new double[][] {{weight}})));
            goingOn.add(start);
        }
    }

    @Override
    public Stage prepare(double size) {
        Model model = sizing.at(size);
        effects.forEach(effect -> effect.requireFit(model));
        // A pair has no one critical value, so those of the z that approximates it are shown as a guide.
        Stops shown = Double.isFinite(Standardized.errorOf(model, effects.get(0).mean()))
                ? guide.prepare(size).stops()
                : new Stops(List.of(), List.of());
        return new Stage() {
            @Override
            public Stops stops() {
                return shown;
            }

            @Override
            public List<Outcome> take() {
                Values added = sizing.at(size - lastSize).testValues();
                lastSize = size;
                goingOn.forEach(nodes -> nodes.replaceAll(
                        (node, pairs) -> grown(pairs, model.test().groupCounts(added, node))));
                Map<Long, Stops> stops = stopsByTotal(model);
                return goingOn.stream()
                        .map(nodes -> stopped(nodes.values(), stops))
                        .toList();
            }
        };
    }

    private Pairs grown(Pairs pairs, List<Distribution.Discrete> added) {
        double[] first = Doubles.toArray(added.get(0).probabilities());
        double[] second = Doubles.toArray(added.get(1).probabilities());
        double[][] before = pairs.chances;
        int width = before[0].length + second.length - 1;
        terms += (double) before.length * width * (first.length + second.length);
        requireWithinLimits();
        double[][] after = new double[before.length + first.length - 1][width];
        for (int a = 0; a < before.length; a++) {
            double[] row = new double[width];
            for (int b = 0; b < before[a].length; b++) {
                addMultiple(row, b, before[a][b], second);
            }
            for (int more = 0; more < first.length; more++) {
                addMultiple(after[a + more], 0, first[more], row);
            }
        }
        return trimmed(new Pairs(
                pairs.a + added.get(0).points().get(0).longValue(),
                pairs.b + added.get(1).points().get(0).longValue(),
                after));
    }

    private static void addMultiple(double[] sums, int from, double factor, double[] terms) {
        for (int i = 0; i < terms.length && factor > 0; i++) {
            sums[from + i] += factor * terms[i];
        }
    }

    /** Returns the smallest rectangle that holds every pair that is not negligible. */
    private static Pairs trimmed(Pairs pairs) {
        var rows = new IntSummaryStatistics();
        var columns = new IntSummaryStatistics();
        for (int a = 0; a < pairs.chances.length; a++) {
            for (int b = 0; b < pairs.chances[a].length; b++) {
                if (pairs.chances[a][b] > NEGLIGIBLE) {
                    rows.accept(a);
                    columns.accept(b);
                } else {
                    pairs.chances[a][b] = 0;
                }
            }
        }
        return rows.getCount() == 0
                ? new Pairs(0, 0, new double[1][1])
                : new Pairs(
                        pairs.a + rows.getMin(),
                        pairs.b + columns.getMin(),
                        Arrays.stream(pairs.chances, rows.getMin(), rows.getMax() + 1)
                                .map(row -> Arrays.copyOfRange(row, columns.getMin(), columns.getMax() + 1))
                                .toArray(double[][]::new));
    }

    /** Returns, for each total that occurs, the first group's counts at which the study stops. */
    private Map<Long, Stops> stopsByTotal(Model model) {
        var counts = new TreeMap<Long, LongSummaryStatistics>();
        goingOn.forEach(nodes -> nodes.values().forEach(pairs -> {
            for (int sum = 0; sum < pairs.chances.length + pairs.chances[0].length - 1; sum++) {
                LongSummaryStatistics range =
                        counts.computeIfAbsent(pairs.a + pairs.b + sum, total -> new LongSummaryStatistics());
                for (int a = Math.max(0, sum - pairs.chances[0].length + 1);
                        a <= Math.min(sum, pairs.chances.length - 1);
                        a++) {
                    if (pairs.chances[a][sum - a] > 0) {
                        range.accept(pairs.a + a);
                    }
                }
            }
        }));
        counts.values().removeIf(range -> range.getCount() == 0);
        totals += counts.size();
        requireWithinLimits();
        var stops = new HashMap<Long, Stops>();
        model.workers()
                .map(
                        "Critical values",
                        Lists.partition(List.copyOf(counts.entrySet()), RUN),
                        run -> stopsOf(model, run))
                .forEach(stops::putAll);
        return stops;
    }

    private Map<Long, Stops> stopsOf(Model model, List<Map.Entry<Long, LongSummaryStatistics>> run) {
        String name = model.test().conditioning().orElseThrow().total().name();
        var stops = new HashMap<Long, Stops>();
        var before = new Stops(List.of(), List.of());
        for (Map.Entry<Long, LongSummaryStatistics> total : run) {
            Model given = model.analysis()
                    .with(Map.of(Setting.TEST, model.test().id(), name, total.getKey()))
                    .model();
            double least = (double) total.getValue().getMin();
            double most = (double) total.getValue().getMax();
            // One more event moves a stop by at most one count, so nodes beside the last total's stops spare the
            // bisection.
            DoubleStream near = Stream.concat(before.forH1().stream(), before.forH0().stream())
                    .flatMapToDouble(range -> DoubleStream.of(range.from(), range.to()))
                    .flatMap(end -> DoubleStream.of(end, end + 1));
            int parts = model.nullHypothesis() instanceof NullHypothesis.Distributed ? 16 : 4;
            double[] places = DoubleStream.concat(
                            near,
                            IntStream.rangeClosed(0, parts)
                                    .mapToDouble(i -> Math.rint(least + (most - least) * i / parts)))
                    .filter(count -> count >= least && count <= most)
                    .sorted()
                    .distinct()
                    .toArray();
            before = design.stops(count -> Sampling.logBf10(given, design.omega(), count), places, true);
            stops.put(total.getKey(), before);
        }
        return stops;
    }

    /** Takes out the pairs at which the study stops, and returns their chances. */
    private static Outcome stopped(Collection<Pairs> nodes, Map<Long, Stops> stops) {
        double[] sums = new double[3];
        for (Pairs pairs : nodes) {
            for (int a = 0; a < pairs.chances.length; a++) {
                for (int b = 0; b < pairs.chances[a].length; b++) {
                    if (pairs.chances[a][b] > 0) {
                        int kind = Objects.requireNonNull(stops.get(pairs.a + a + pairs.b + b))
                                .kindAt((double) (pairs.a + a));
                        sums[kind] += pairs.chances[a][b];
                        pairs.chances[a][b] *= kind == Stops.GOES_ON ? 1 : 0;
                    }
                }
            }
        }
        return new Outcome(sums[0], sums[1], sums[Stops.GOES_ON]);
    }

    private void requireWithinLimits() {
        if (totals > MOST_TOTALS || terms > MOST_TERMS) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    "looks",
                    "An exact plan of so many counts would take too long, and has reached the limit of its work by the look at "
                            + Digits.exact(lastSize)
                            + ": set {{looks}} farther apart or, with so many events, plan a z test.");
        }
    }
}
