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

/** z ~ N(λ, 1), with λ = √n · d. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class OneSampleZ implements TestStatistic, BuiltIn {
    private static final Parameter N = Inputs.n(1);

    @Override
    public String id() {
        return "z-one-sample";
    }

    @Override
    public String description() {
        return "One-sample z test";
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public Parameter statistic() {
        return Inputs.Z;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(N);
    }

    @Override
    public List<Parameter> sampleSizes() {
        return List.of(N);
    }

    @Override
    public Design design(Values values) {
        return new NormalDesign(1, EffectScales.oneSample(values.get(N)));
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(
                Means.oneSampleD(Inputs.Z, N), Tails.z(this), PValues.direction(this), EstimateForms.fisherDoubt(N));
    }

    @Override
    public List<Restatement> restatements() {
        return List.of(Tails.zCheck(this));
    }

    @Override
    public Optional<StatisticFamily> family() {
        return Optional.of(StatisticFamily.Z);
    }

    @Override
    public List<Measure> measures() {
        return List.of(Measures.STANDARDIZED);
    }
}
