package dev.bff.stats;

import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import dev.bff.api.Values;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apiguardian.api.API;

/**
 * A sample correlation r of m bivariate normal pairs, whose density is ∝ (1 − ρ²)^((m−1)/2) (1 − ρr)^(3/2−m) ₂F₁(½, ½; m − ½; (1 + ρr)/2)
 * in the true correlation ρ. The effect is Fisher's z, atanh ρ.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class ExactCorrelation extends CorrelationFamily {

    /** Makes the test. */
    public ExactCorrelation() {
        super(new Declaration("correlation-exact", "Correlation test, with the exact likelihood", R).fallback());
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
            double standardError = 1 / Math.sqrt(df);
            double atZero = TDistribution.of(df).logDensity(0);
            return Distribution.continuous(
                            0,
                            standardError,
                            y -> Math.abs(y * standardError) < 1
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
