package dev.bff.core.plan;

import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Peak;
import dev.bff.core.Model;
import dev.bff.core.internal.numerics.Expectation;
import dev.bff.core.internal.numerics.Maximum;
import dev.bff.core.internal.numerics.Peaks;
import dev.bff.core.internal.numerics.Roots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The outcomes of a continuous statistic. Root finding gives the values at which log BF10 passes a level, and
 * f(x | λ) = f(x | 0) LR(λ) is integrated between them.
 */
final class ContinuousOutcomes implements Outcomes {
    /** Values of the statistic whose log density is below minus this hold under 1e-12 of its distribution. */
    private static final double DEPTH = 30;

    private final Model model;
    private final double omega;
    private final TrueEffect effect;
    private final Distribution.Continuous nullDistribution;
    private final List<Peak> landmarks = new ArrayList<>();

    /** log BF10 at values of the statistic that span its distribution. */
    private final TreeMap<Double, Double> nodes = new TreeMap<>();

    ContinuousOutcomes(Model model, double omega, TrueEffect effect, Distribution.Continuous nullDistribution) {
        this.model = model;
        this.omega = omega;
        this.effect = effect;
        this.nullDistribution = nullDistribution;
        span(nullDistribution);
    }

    private double logRatio(double x) {
        // Rounding can put a node on a bound, such as r = 1, where there is no likelihood.
        if (x <= nullDistribution.lower() || x >= nullDistribution.upper()) {
            return Double.NEGATIVE_INFINITY;
        }
        try {
            return effect.equals(TrueEffect.of(0)) ? 0 : effect.logMeanRatio(model.likelihood(x), model.effectScale());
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
        // Under an uncertain effect the nodes are far apart beside the U itself, which is as narrow as the null
        // distribution.
        for (int i = -8; i <= 8 && effect.standardDeviation() > 0; i++) {
            double x = toX.applyAsDouble(i / 4.0);
            if (x > nodes.firstKey() && x < nodes.lastKey()) {
                addNode(x);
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

    @Override
    public List<Double> levels() {
        return List.copyOf(nodes.values());
    }

    @Override
    public double grain(double level) {
        return 0;
    }

    @Override
    public boolean isDiscrete() {
        return false;
    }

    @Override
    public double beyond(double level, int side) {
        double sum = 0;
        double start = Double.NEGATIVE_INFINITY;
        boolean inside = side * (nodes.firstEntry().getValue() - level) >= 0;
        double previous = nodes.firstKey();
        for (Map.Entry<Double, Double> node : nodes.entrySet()) {
            if (inside != (side * (node.getValue() - level) >= 0)) {
                double edge = Roots.between(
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
        return sum + (inside ? mass(start, Double.POSITIVE_INFINITY) : 0);
    }
}
