package dev.bff.core.internal.priors;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;

/**
 * A prior's density at one ω, in a design whose λ is the effect itself. A study whose own density is this one stretched can reuse what was found in it.
 *
 * @param features the peaks and corners that its author did not declare
 * @param probes its values at telling places, by which another density is seen to have its shape
 */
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
