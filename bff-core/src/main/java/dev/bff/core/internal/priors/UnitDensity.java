package dev.bff.core.internal.priors;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;

/** A prior's density at one ω in the unit design, with what was found in it. */
record UnitDensity(Distribution.Continuous density, DensityFeatures features, DensityFeatures.Probes probes) {
    /** Tells whether a study's density is this one, stretched by its design. */
    boolean matches(Distribution.Continuous other, EffectScale scale) {
        double factor = scale.noncentrality(1);
        return close(other.location(), density.location() * factor)
                && close(other.scale(), density.scale() * factor)
                && close(other.lower(), density.lower() * factor)
                && close(other.upper(), density.upper() * factor)
                && probes.fit(other);
    }

    private static boolean close(double a, double b) {
        return a == b || Math.abs(a - b) <= 1e-14 * Math.min(Math.abs(a), Math.abs(b));
    }
}
