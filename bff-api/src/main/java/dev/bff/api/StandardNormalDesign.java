package dev.bff.api;

import java.util.List;
import java.util.OptionalDouble;

/** A statistic that is N(λ, 1). */
record StandardNormalDesign(List<EffectScale> effectScales) implements Design {
    @Override
    public Likelihood likelihood(double z) {
        return new NormalLikelihood(z);
    }

    @Override
    public Distribution nullDistribution() {
        return Distribution.continuous(0, 1, z -> -0.5 * (z * z + Math.log(2 * Math.PI)));
    }

    @Override
    public OptionalDouble estimateNoncentrality(double z) {
        return OptionalDouble.of(z);
    }
}
