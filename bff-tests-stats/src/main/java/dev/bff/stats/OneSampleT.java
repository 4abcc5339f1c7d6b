package dev.bff.stats;

import dev.bff.api.BuiltIn;
import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.Measure;
import dev.bff.api.PValues;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.StatisticFamily;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/** t ~ t(n − 1, λ), with λ = √n · d. A paired test is this test on the differences. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class OneSampleT implements TestStatistic, BuiltIn {
    private static final Parameter N = Inputs.n(2);

    @Override
    public String id() {
        return "t-one-sample";
    }

    @Override
    public String description() {
        return "One-sample or paired t test";
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public Parameter statistic() {
        return Inputs.T;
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
        double n = values.get(N);
        return Design.student(Inputs.agreedDf(values, n - 1, "n − 1"), EffectScales.oneSample(n));
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(
                Conversion.of(
                        List.of(Inputs.DF),
                        List.of(N),
                        values -> values.with(N, Inputs.wholeDf(values, Inputs.DF, "n") + 1)),
                Means.oneSampleT(N),
                Means.pairedT(N),
                Means.oneSampleD(Inputs.T, N),
                Tails.t(this, values -> values.get(N) - 1),
                PValues.direction(this));
    }

    @Override
    public List<Restatement> restatements() {
        return List.of(Tails.tCheck(this, values -> values.get(N) - 1));
    }

    @Override
    public List<String> aliases() {
        return List.of("paired", "paired-samples", "t-paired", "dependent", "one-sample", "within");
    }

    @Override
    public Optional<StatisticFamily> family() {
        return Optional.of(StatisticFamily.T);
    }

    @Override
    public List<Measure> measures() {
        return List.of(Measures.STANDARDIZED);
    }
}
