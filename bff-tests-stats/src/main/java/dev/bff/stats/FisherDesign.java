package dev.bff.stats;

import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import java.util.List;
import java.util.OptionalDouble;

/** A sample correlation r, with √(n − 3) atanh r taken as N(λ, 1). */
record FisherDesign(double n) implements Design {
    static double atanh(double r) {
        return 0.5 * (Math.log1p(r) - Math.log1p(-r));
    }

    @Override
    public Likelihood likelihood(double r) {
        return NormalDesign.STANDARDIZED.likelihood(z(r));
    }

    @Override
    public List<EffectScale> effectScales() {
        return EffectScales.correlation(n);
    }

    @Override
    public Distribution nullDistribution() {
        double standardError = 1 / Math.sqrt(n - 3);
        return Distribution.continuous(0, standardError, standard -> {
                    double r = standard * standardError;
                    return Math.abs(r) < 1
                            ? NormalDesign.STANDARD.logDensity(z(r)) - Math.log((1 - r) * (1 + r))
                            : Double.NEGATIVE_INFINITY;
                })
                .between(-1, 1);
    }

    @Override
    public OptionalDouble estimateNoncentrality(double r) {
        return OptionalDouble.of(z(r));
    }

    private double z(double r) {
        return Math.sqrt(n - 3) * atanh(r);
    }
}
