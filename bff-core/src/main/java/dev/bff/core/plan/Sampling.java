package dev.bff.core.plan;

import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.core.IntegrationException;
import dev.bff.core.Model;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.internal.numerics.Expectation;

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
}
