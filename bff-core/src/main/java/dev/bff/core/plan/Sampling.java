package dev.bff.core.plan;

import dev.bff.api.CountDesign;
import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.api.Likelihood;
import dev.bff.core.IntegrationException;
import dev.bff.core.Model;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.internal.numerics.Expectation;
import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Integrals over the values that a model's statistic can take, by adaptive Gauss–Kronrod quadrature to within {@link #TOLERANCE}.
 */
final class Sampling {
    /** A hundredth of the 1e-6 to which chances are promised. */
    static final double TOLERANCE = 1e-8;

    /** Adaptive, since a Bayes factor as a function of the statistic can turn sharply. */
    static final Integrator INTEGRATOR = new GaussKronrodIntegrator();

    private Sampling() {}

    /** Returns the integral's value, or throws if it is not good to the tolerance. */
    static double probability(Integral integral, String what) {
        double value = Math.exp(integral.logValue());
        if (!(value * integral.error() <= 10 * TOLERANCE)) {
            throw IntegrationException.missed(what, integral, INTEGRATOR, TOLERANCE);
        }
        return Math.min(1, value);
    }

    /** Returns log BF10 at ω for a value of the statistic. */
    static double logBf10(Model model, double omega, double statistic) {
        return model.given(model.likelihood(statistic)).logBf10(omega);
    }

    /** Returns the prior probability that |λ| is at most this. */
    static double massWithin(Distribution prior, double size) {
        return probability(Expectation.probability(INTEGRATOR, 1e-12).over(prior, -size, size), "the prior's mass");
    }

    /** Returns the standard error of the effect in a typical study that has it, from the curvature of that study's log likelihood. */
    static double standardError(Model model, double effect) {
        double lambda = model.effectScale().noncentrality(effect);
        Distribution typical =
                model.design() instanceof CountDesign counts ? counts.distributionAt(lambda) : model.nullDistribution();
        double statistic = typical instanceof Distribution.Discrete counts
                ? counts.points().get(counts.probabilities().indexOf(Collections.max(counts.probabilities())))
                : ((Distribution.Continuous) typical).location();
        Likelihood likelihood = model.likelihood(statistic);
        double step = 1e-3;
        double precision = (2 * likelihood.logLikelihoodRatio(lambda)
                        - likelihood.logLikelihoodRatio(lambda - step)
                        - likelihood.logLikelihoodRatio(lambda + step))
                / (step * step);
        return precision > 0 ? model.effectScale().effect(1 / Math.sqrt(precision)) : Double.POSITIVE_INFINITY;
    }

    /** Returns effects with their weights, fine enough for the mean of any chance of a count. */
    static Map<Double, Double> nodes(Model model, TrueEffect effect) {
        if (effect.standardDeviation() == 0) {
            return effect.nodes(1);
        }
        // A count's probabilities have poles about π from the real effects, so even a vague study needs steps below 1.
        return effect.nodes(IntStream.rangeClosed(-3, 3)
                .mapToDouble(k -> Math.min(1, standardError(model, effect.mean() + k * effect.standardDeviation())))
                .min()
                .orElseThrow());
    }

    /** Returns the likelihood ratio of a normal estimate, in a model's λ. */
    static Likelihood normal(Model model, double z, double standardError) {
        double perLambda = 1 / model.effectScale().noncentrality(standardError);
        return new Likelihood() {
            @Override
            public double logLikelihoodRatio(double noncentrality) {
                return noncentrality * perLambda * (z - 0.5 * noncentrality * perLambda);
            }

            @Override
            public Shape shape() {
                return Shape.BELL;
            }
        };
    }
}
