package dev.bff.stats;

import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import dev.bff.api.Values;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.TDistribution;

/** A sample correlation r with its exact distribution under a bivariate normal model. */
public final class ExactCorrelation extends CorrelationTest {
    @Override
    public String id() {
        return "correlation-exact";
    }

    @Override
    public String description() {
        return "Correlation test, with the exact likelihood";
    }

    @Override
    public boolean isFallback() {
        return true;
    }

    @Override
    public Design design(Values values) {
        return new Sample(effectiveSize(values));
    }

    private record Sample(double size) implements Design {
        @Override
        public Likelihood likelihood(double r) {
            return new CorrelationLikelihood(r, size);
        }

        @Override
        public List<EffectScale> effectScales() {
            return EffectScales.correlation(size);
        }

        /** Under ρ = 0, r √(df / (1 − r²)) is a t with df = m − 2. */
        @Override
        public Distribution nullDistribution() {
            double df = size - 2;
            double spread = 1 / Math.sqrt(df);
            double atZero = TDistribution.of(df).logDensity(0);
            return Distribution.continuous(
                            0,
                            spread,
                            y -> Math.abs(y * spread) < 1
                                    ? atZero + (df / 2 - 1) * Math.log1p(-y * y / df)
                                    : Double.NEGATIVE_INFINITY)
                    .between(-1, 1);
        }

        @Override
        public OptionalDouble estimateNoncentrality(double r) {
            return new FisherDesign(size).estimateNoncentrality(r);
        }
    }
}
