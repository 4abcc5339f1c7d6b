package dev.bff.core;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.api.Parameter;
import dev.bff.api.Peak;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.internal.Expectation;
import dev.bff.core.internal.Roots;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The distribution of the effect given the data and H1, in the unit of ω. Instances are immutable. */
public final class Posterior {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Study study;
    private final double omega;
    private final EffectScale scale;
    private final Distribution prior;
    private final DoubleUnaryOperator logRatio;
    private final List<Peak> landmarks;
    private final Integrator integrator;
    private final double tolerance;
    private final double logBf10;
    private final double mean;
    private final double spread;

    Posterior(Study study, double omega) {
        this.study = study;
        this.omega = omega;
        Model model = study.model();
        scale = model.effectScale();
        prior = model.priorAt(omega);
        StudyEvaluator evaluator = study.evaluator();
        logRatio = evaluator.logRatio();
        landmarks = evaluator.landmarks();
        // A ratio of two approximations would not be a distribution.
        integrator = model.integrator().isApproximate() ? new GaussKronrodIntegrator() : model.integrator();
        tolerance = Math.max(model.tolerance(), 1e-8);
        double rough = new Expectation(logRatio, landmarks, integrator, 1e-12)
                .over(prior)
                .logValue();
        logBf10 = rough + Math.log(integrate(rough, 0, -INFINITY, INFINITY));
        mean = integrate(logBf10, 1, 0, INFINITY) - integrate(logBf10, 1, -INFINITY, 0);
        spread = Math.sqrt(Math.max(integrate(logBf10, 2, -INFINITY, INFINITY) - mean * mean, 1e-12 * mean * mean));
    }

    /** Integrates |effect|^power · LR / exp(shift) against the prior, over a range of λ. */
    private double integrate(double shift, int power, double from, double to) {
        DoubleUnaryOperator logWeight = lambda -> logRatio.applyAsDouble(lambda)
                - shift
                + (power == 0 ? 0 : power * Math.log(Math.abs(scale.effect(lambda))));
        Integral integral = new Expectation(logWeight, landmarks, integrator, 0.01 * tolerance).over(prior, from, to);
        if (!integral.meets(tolerance) && integral.logValue() > -40) {
            throw IntegrationException.missed("the posterior", integral, integrator, tolerance);
        }
        return Math.exp(integral.logValue());
    }

    /** Returns the study. */
    public Study study() {
        return study;
    }

    /** Returns the ω at which the prior sits. */
    public double omega() {
        return omega;
    }

    /** Returns log BF10 at that ω. */
    public double logBf10() {
        return logBf10;
    }

    /** Returns the posterior mean. */
    public double mean() {
        return mean;
    }

    /** Returns the posterior probability that the effect is at most this. */
    public double cumulativeProbability(double effect) {
        return effect < 0 && scale.power() == 2 ? 0 : integrate(logBf10, 0, -INFINITY, scale.noncentrality(effect));
    }

    /** Returns the effect below which this share of the posterior lies. */
    public double quantile(double probability) {
        Parameter.number("probability", "a probability").above(0).below(1).check(probability);
        if (prior instanceof Distribution.Discrete discrete) {
            List<Double> points = discrete.points().stream().sorted().toList();
            return scale.effect(points.stream()
                    .filter(point -> integrate(logBf10, 0, -INFINITY, point) >= probability)
                    .findFirst()
                    .orElse(points.get(points.size() - 1)));
        }
        DoubleUnaryOperator excess = effect -> cumulativeProbability(effect) - probability;
        // Between the two humps of a symmetric posterior the probability is flat, and the middle is the median.
        return Math.abs(excess.applyAsDouble(mean)) < 1e-11
                ? mean
                : Roots.ofIncreasing(excess, mean, spread, 1e-10 * spread);
    }

    /** Returns the factor by which the data multiply the prior's density or probability at this effect, as a log. */
    public double logUpdate(double effect) {
        return logRatio.applyAsDouble(scale.noncentrality(effect)) - logBf10;
    }
}
