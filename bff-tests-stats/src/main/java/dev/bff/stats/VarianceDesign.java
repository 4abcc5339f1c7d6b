package dev.bff.stats;

import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.FDistribution;

/** A statistic that is χ²(k, λ), where df2 is infinite, or else F(k, df2, λ). */
record VarianceDesign(double dimension, double df2, List<EffectScale> effectScales) implements Design {
    @Override
    public Likelihood likelihood(double x) {
        return isChiSquared()
                ? PoissonMixtureLikelihood.chiSquared(x, dimension)
                : PoissonMixtureLikelihood.f(x, dimension, df2);
    }

    @Override
    public Distribution nullDistribution() {
        ContinuousDistribution central = central();
        double mean = isChiSquared() ? dimension : 1;
        double spread = mean * Math.sqrt(2 / dimension + 2 / df2);
        // With few df the density is singular at 0, where an offset from the mean would lose digits.
        double location = dimension < 10 ? 0 : mean;
        return Distribution.continuous(location, spread, y -> {
                    double x = location + spread * y;
                    return x > 0 ? central.logDensity(x) + Math.log(spread) : Double.NEGATIVE_INFINITY;
                })
                .between(0, Double.POSITIVE_INFINITY);
    }

    @Override
    public OptionalDouble estimateNoncentrality(double x) {
        return OptionalDouble.of(isChiSquared() ? x : dimension * x);
    }

    ContinuousDistribution central() {
        return isChiSquared() ? ChiSquaredDistribution.of(dimension) : FDistribution.of(dimension, df2);
    }

    private boolean isChiSquared() {
        return df2 == Double.POSITIVE_INFINITY;
    }
}
