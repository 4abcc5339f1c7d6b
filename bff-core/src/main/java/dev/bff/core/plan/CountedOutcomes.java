package dev.bff.core.plan;

import dev.bff.api.CountDesign;
import dev.bff.api.Distribution;
import dev.bff.core.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The outcomes of a discrete statistic. Its probabilities are added up between the values where log BF10 passes a level. */
final class CountedOutcomes implements Outcomes {
    /** log BF10 is U-shaped in the count, so a few nodes bracket its bottom, and bisection does the rest. */
    private static final int FIRST_NODES = 8;
    /** All the counts that are less likely than this hold far under 1e-8, the tolerance of a chance. */
    private static final double NEGLIGIBLE = 1e-13;

    private final Model model;
    private final double omega;
    private final double[] points;
    private final double[] probabilities;

    /** log BF10 by position among the points. Between two neighbours here it is monotone. */
    private final TreeMap<Integer, Double> nodes = new TreeMap<>();

    CountedOutcomes(Model model, double omega, double noncentrality) {
        this.model = model;
        this.omega = omega;
        var truth = new TreeMap<Double, Double>();
        boolean isCount = model.design() instanceof CountDesign;
        Distribution.Discrete listed = model.design() instanceof CountDesign counts
                ? counts.distributionAt(noncentrality)
                : (Distribution.Discrete) model.nullDistribution();
        for (int i = 0; i < listed.points().size(); i++) {
            double x = listed.points().get(i);
            double logRatio = isCount ? 0 : model.likelihood(x).logLikelihoodRatio(noncentrality);
            double probability = Math.exp(Math.log(listed.probabilities().get(i)) + logRatio);
            if (probability > NEGLIGIBLE) {
                truth.merge(x, probability, Double::sum);
            }
        }
        points = truth.keySet().stream().mapToDouble(x -> x).toArray();
        probabilities = truth.values().stream().mapToDouble(x -> x).toArray();
        int stride = isCount ? Math.max(1, points.length / FIRST_NODES) : 1;
        for (int i = 0; i < points.length; i += stride) {
            at(i);
        }
        if (points.length > 0) {
            at(points.length - 1);
            findBottom();
        }
    }

    private double at(int position) {
        return nodes.computeIfAbsent(position, i -> Sampling.logBf10(model, omega, points[i]));
    }

    /** A level may dip into the bottom of a U-shaped curve between two nodes, so the bottom becomes a node. */
    private void findBottom() {
        int lowest =
                Collections.min(nodes.entrySet(), Map.Entry.comparingByValue()).getKey();
        int left = Objects.requireNonNullElse(nodes.lowerKey(lowest), lowest);
        int right = Objects.requireNonNullElse(nodes.higherKey(lowest), lowest);
        Sizing.firstWhere(left - 1L, right, i -> at((int) i + 1) >= at((int) i));
    }

    /** Returns each position at which the curve is on the other side of the level than just before. */
    private synchronized List<Integer> passes(double level, int side) {
        var passes = new ArrayList<Integer>();
        List<Integer> known = List.copyOf(nodes.keySet());
        for (int k = 1; k < known.size(); k++) {
            boolean after = side * (at(known.get(k)) - level) >= 0;
            if (after != (side * (at(known.get(k - 1)) - level) >= 0)) {
                passes.add((int) Sizing.firstWhere(
                        known.get(k - 1), known.get(k), i -> after == (side * (at((int) i) - level) >= 0)));
            }
        }
        return passes;
    }

    @Override
    public synchronized double beyond(double level, int side) {
        List<Integer> passes = passes(level, side);
        boolean inside = points.length > 0 && side * (at(0) - level) >= 0;
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
            inside ^= passes.contains(i);
            sum += inside ? probabilities[i] : 0;
        }
        return sum;
    }

    @Override
    public synchronized List<Double> levels() {
        return IntStream.range(0, points.length).mapToObj(this::at).toList();
    }

    @Override
    public double grain(double level) {
        return passes(level, 1).stream()
                .mapToDouble(i -> Math.max(probabilities[i - 1], probabilities[i]))
                .sum();
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }
}
