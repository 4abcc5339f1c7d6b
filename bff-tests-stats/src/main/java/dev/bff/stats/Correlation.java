package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;

/** A sample correlation r: √(n − 3) atanh r ~ N(λ, 1), with λ = √(n − 3) atanh ρ. */
public final class Correlation implements TestStatistic {
    private static final Parameter R = Inputs.statistic("r", "ri", "cor", "corr", "correlation", "pearson_r")
            .above(-1)
            .below(1);
    private static final Parameter N = Inputs.n(4);

    @Override
    public String id() {
        return "correlation";
    }

    @Override
    public String description() {
        return "Correlation test, by Fisher's z";
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public Parameter statistic() {
        return R;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(N, Inputs.DF.optional());
    }

    @Override
    public List<Parameter> sampleSizes() {
        return List.of(N);
    }

    @Override
    public Design design(Values values) {
        Inputs.agreedDf(values, values.get(N) - 2, "n − 2");
        return new FisherDesign(values.get(N));
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(
                Conversion.of(
                        List.of(Inputs.DF),
                        List.of(N),
                        values -> values.with(N, N.check(Inputs.wholeDf(values, Inputs.DF, "n") + 2))),
                // Software reports a correlation's p-value from the t test with n − 2 df, so that is what is undone.
                PValues.signed(
                        this,
                        values -> TDistribution.of(values.get(N) - 2),
                        (values, t) -> t / Math.sqrt(values.get(N) - 2 + t * t)));
    }
}
