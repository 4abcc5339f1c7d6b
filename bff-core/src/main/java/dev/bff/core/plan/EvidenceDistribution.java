package dev.bff.core.plan;

import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Peak;
import dev.bff.api.Support;
import dev.bff.core.Model;
import dev.bff.core.internal.Digits;
import dev.bff.core.internal.Expectation;
import dev.bff.core.internal.Maximum;
import dev.bff.core.internal.Peaks;
import dev.bff.core.internal.Roots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The distribution of log BF10 at one ω over repeated studies, when the true effect is fixed.
 *
 * <p>It is computed by integration: root finding gives the values of the statistic at which log BF10 passes a level,
 * and f(x | λ) = f(x | 0) LR(λ) is integrated between them. Instances are immutable.
 */
public final class EvidenceDistribution {
    private static final double DEPTH = 30;

    private final Model model;
    private final double omega;
    private final double noncentrality;
    private final Distribution nullDistribution;
    private final List<Peak> landmarks = new ArrayList<>();

    /** log BF10 at values of the statistic that span its distribution. */
    private final TreeMap<Double, Double> nodes = new TreeMap<>();

    private EvidenceDistribution(Model model, double omega, double trueEffect) {
        this.model = model;
        this.omega = omega;
        noncentrality = model.effectScale().noncentrality(trueEffect);
        if (!(Math.abs(noncentrality) <= (model.effectScale().power() == 1 ? 3e3 : 1e7))
                || (trueEffect < 0 && model.test().support() != Support.SIGNED)) {
            throw new InvalidInputException(
                    "true_effect",
                    "true_effect = " + Digits.exact(trueEffect)
                            + " is not allowed: it must be at most 3000 standard errors"
                            + " from 0, and not negative for a test without a sign.");
        }
        nullDistribution = model.nullDistribution();
        if (nullDistribution instanceof Distribution.Continuous density) {
            span(density);
        } else {
            ((Distribution.Discrete) nullDistribution).points().forEach(this::addNode);
        }
        double total = mass(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        if (!(Math.abs(total - 1) <= 1e-7)) {
            throw new InvalidInputException(
                    "true_effect",
                    "At true_effect = " + Digits.exact(trueEffect) + " only " + Digits.rounded(total, 8)
                            + " of the statistic's"
                            + " distribution lies in its range: choose a smaller effect, or check the test's plug-in.");
        }
    }

    /** Returns the distribution for the prior at ω, when the effect is {@code trueEffect}, which is 0 under H0. */
    public static EvidenceDistribution of(Model model, double omega, double trueEffect) {
        return new EvidenceDistribution(model, omega, trueEffect);
    }

    private double logRatio(double x) {
        try {
            return noncentrality == 0 ? 0 : model.likelihood(x).logLikelihoodRatio(noncentrality);
        } catch (InvalidInputException beyondLimits) {
            // The check on the total mass shows whether anything was lost out there.
            return Double.NEGATIVE_INFINITY;
        }
    }

    private void addNode(double x) {
        nodes.put(x, Sampling.logBf10(model, omega, x));
    }

    /** Lays nodes over the statistic's distribution, in a variable u that covers its range. */
    private void span(Distribution.Continuous density) {
        DoubleUnaryOperator toX = u -> fromRealLine(density, u);
        DoubleUnaryOperator slope = u -> Math.abs(toX.applyAsDouble(u + 1e-3) - toX.applyAsDouble(u - 1e-3)) / 2e-3;
        DoubleUnaryOperator logMass = u -> {
            double x = toX.applyAsDouble(u);
            double logDensity = Math.abs(u) < 200 ? density.logDensity(x) : Double.NEGATIVE_INFINITY;
            return Double.isFinite(logDensity)
                    ? logDensity + logRatio(x) + Math.log(slope.applyAsDouble(u))
                    : Double.NEGATIVE_INFINITY;
        };
        for (Peak peak : Peaks.find(logMass, List.of(new Peak(0, 1)))) {
            landmarks.add(
                    new Peak(toX.applyAsDouble(peak.location()), peak.width() * slope.applyAsDouble(peak.location())));
            for (int side = -1; side <= 1; side += 2) {
                double u = peak.location();
                for (double step = peak.width() / 4; logMass.applyAsDouble(u) > -DEPTH; step *= 1.08) {
                    addNode(toX.applyAsDouble(u));
                    u += side * step;
                }
            }
        }
        // A level may dip into the bottom of a U-shaped curve between two nodes, so the bottom becomes a node.
        double lowest =
                Collections.min(nodes.entrySet(), Map.Entry.comparingByValue()).getKey();
        Double left = nodes.lowerKey(lowest);
        Double right = nodes.higherKey(lowest);
        if (left != null && right != null) {
            addNode(Maximum.between(
                    x -> -Sampling.logBf10(model, omega, x), left, lowest, right, 1e-7 * (right - left)));
        }
    }

    private static double fromRealLine(Distribution.Continuous density, double u) {
        double lower = density.lower();
        double upper = density.upper();
        if (Double.isFinite(upper - lower)) {
            return lower + (upper - lower) / (1 + Math.exp(-u));
        }
        if (Double.isFinite(lower) || Double.isFinite(upper)) {
            return Double.isFinite(lower)
                    ? lower + density.scale() * Math.exp(u)
                    : upper - density.scale() * Math.exp(-u);
        }
        return density.location() + density.scale() * Math.sinh(u);
    }

    private double mass(double from, double to) {
        var expectation = new Expectation(this::logRatio, landmarks, Sampling.INTEGRATOR, Sampling.TOLERANCE);
        return Sampling.probability(expectation.over(nullDistribution, from, to), "a probability of evidence");
    }

    /** Returns the probability that log BF10 is at least the level. */
    public double atLeast(double level) {
        return probability(level, 1);
    }

    /** Returns the probability that log BF10 is at most the level. */
    public double atMost(double level) {
        return probability(level, -1);
    }

    private double probability(double level, int side) {
        double sum = 0;
        double start = Double.NEGATIVE_INFINITY;
        boolean inside = side * (nodes.firstEntry().getValue() - level) >= 0;
        double previous = nodes.firstKey();
        for (Map.Entry<Double, Double> node : nodes.entrySet()) {
            if (inside != (side * (node.getValue() - level) >= 0)) {
                double edge = nullDistribution instanceof Distribution.Discrete
                        ? 0.5 * (previous + node.getKey())
                        : Roots.between(
                                x -> Sampling.logBf10(model, omega, x) - level,
                                previous,
                                node.getKey(),
                                1e-10 * (node.getKey() - previous));
                sum += inside ? mass(start, edge) : 0;
                start = edge;
                inside = !inside;
            }
            previous = node.getKey();
        }
        return Math.min(1, sum + (inside ? mass(start, Double.POSITIVE_INFINITY) : 0));
    }

    /** Returns the level that log BF10 stays at or below with this probability. */
    public double quantile(double probability) {
        Parameter.number("probability", "a probability")
                .atLeast(1e-6)
                .atMost(1 - 1e-6)
                .check(probability);
        List<Double> levels = nodes.values().stream().sorted().toList();
        int low = -1;
        int high = levels.size() - 1;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (atMost(levels.get(middle)) < probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        if (low < 0 || nullDistribution instanceof Distribution.Discrete) {
            return levels.get(high);
        }
        return Roots.between(level -> atMost(level) - probability, levels.get(low), levels.get(high), 1e-8);
    }
}
