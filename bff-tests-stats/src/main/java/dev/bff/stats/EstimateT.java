package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import dev.bff.api.PValues;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.Values;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apiguardian.api.API;

/**
 * An estimate y whose standard error has few degrees of freedom: (y − θ) / se has a central t distribution. With t = y / se and λ = θ / se,
 * LR(λ) = [(df + t²) / (df + (t − λ)²)]^((df + 1)/2). The effect is in the estimate's own unit.
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public final class EstimateT extends DeclaredTest {
    private static final Estimate NORMAL = new Estimate();
    private static final Parameter DF = Inputs.DF.withFallbackAliases("df_error", "df_residual", "df_resid");
    private static final Parameter T = Parameter.number("wald", "the estimate over its standard error, as a check")
            .asFallback()
            .withFallbackAliases("statistic", "t", "t_value", "tval");

    /** Makes the test. */
    public EstimateT() {
        super(new Declaration(
                        "estimate-t", "Estimate whose standard error has few degrees of freedom", Estimate.ESTIMATE)
                .parameters(Estimate.SE, DF)
                .measures(NORMAL.measures())
                .neverInferred());
    }

    @Override
    public Design design(Values values) {
        return new ShiftedT(
                values.get(Estimate.SE), values.get(DF), NORMAL.design(values).effectScales());
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(
                Estimate.FROM_VARIANCE,
                PValues.signed(
                        this,
                        values -> TDistribution.of(values.get(DF))::survivalProbability,
                        (values, t) -> t * values.get(Estimate.SE)),
                PValues.direction(this));
    }

    @Override
    public List<Restatement> restatements() {
        return List.of(
                Restatement.of(T, List.of(Estimate.ESTIMATE, Estimate.SE), EstimateT::t),
                PValues.rangedCheck(
                        List.of(Estimate.ESTIMATE, Estimate.SE, DF),
                        values -> Restatement.Range.of(
                                TDistribution.of(values.get(DF)).survivalProbability(Math.abs(t(values))))));
    }

    private static double t(Values values) {
        return values.get(Estimate.ESTIMATE) / values.get(Estimate.SE);
    }

    private record ShiftedT(double standardError, double df, List<EffectScale> effectScales) implements Design {
        @Override
        public Likelihood likelihood(double estimate) {
            return new Ratio(estimate / standardError, df);
        }

        @Override
        public Distribution nullDistribution() {
            return Distribution.continuous(0, standardError, TDistribution.of(df)::logDensity);
        }

        @Override
        public OptionalDouble estimateNoncentrality(double estimate) {
            return OptionalDouble.of(estimate / standardError);
        }
    }

    private record Ratio(double t, double df) implements Likelihood {
        @Override
        public double logLikelihoodRatio(double noncentrality) {
            // With many df the base is near 1, and only its change keeps its digits.
            double change = noncentrality * (noncentrality - 2 * t) / (df + t * t);
            double root = Math.sqrt(df);
            return -(df + 1)
                    * (Math.abs(change) < 0.5
                            ? 0.5 * Math.log1p(change)
                            : Math.log(Math.hypot(root, t - noncentrality) / Math.hypot(root, t)));
        }

        @Override
        public Shape shape() {
            return Shape.ONE_PEAK;
        }

        @Override
        public double fallAtInterval() {
            double quantile = TDistribution.of(df).inverseSurvivalProbability(0.025);
            return 0.5 * (df + 1) * Math.log1p(quantile * quantile / df);
        }
    }
}
