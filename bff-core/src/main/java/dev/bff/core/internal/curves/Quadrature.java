package dev.bff.core.internal.curves;

import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.core.internal.work.Workers;

/**
 * How integrals are taken: by which integrator, how exactly, and on whose threads.
 *
 * @param likelihoodError what a likelihood that is itself an integral may add to the error of log BF10, relative to max(1, |log BF10|)
 */
public record Quadrature(Integrator integrator, double tolerance, Workers workers, double likelihoodError) {
    public Quadrature withTolerance(double other) {
        return new Quadrature(integrator, other, workers, likelihoodError);
    }

    Integral withLikelihoodError(Integral integral) {
        return new Integral(
                integral.logValue(),
                integral.error() + likelihoodError * Math.max(1, Math.abs(integral.logValue())),
                integral.evaluations());
    }
}
