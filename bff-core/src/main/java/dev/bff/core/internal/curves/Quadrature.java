package dev.bff.core.internal.curves;

import dev.bff.api.Integrator;
import dev.bff.core.internal.work.Workers;

/** How integrals are taken: by which integrator, how exactly, and on whose threads. */
public record Quadrature(Integrator integrator, double tolerance, Workers workers) {
    public Quadrature withTolerance(double other) {
        return new Quadrature(integrator, other, workers);
    }
}
