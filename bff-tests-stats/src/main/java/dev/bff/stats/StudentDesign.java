package dev.bff.stats;

import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.TDistribution;

/** A statistic that is t(df, λ). */
record StudentDesign(double df, List<EffectScale> effectScales) implements Design {
    @Override
    public Likelihood likelihood(double t) {
        return new StudentLikelihood(t, df);
    }

    @Override
    public Distribution nullDistribution() {
        return Distribution.continuous(0, 1, TDistribution.of(df)::logDensity);
    }

    @Override
    public OptionalDouble estimateNoncentrality(double t) {
        return OptionalDouble.of(t);
    }
}
