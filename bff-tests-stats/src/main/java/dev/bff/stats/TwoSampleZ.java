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

/** z ~ N(λ, 1), with λ = √(n1 n2 / (n1 + n2)) · d. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class TwoSampleZ implements TestStatistic, BuiltIn {

    @Override
    public String id() {
        return "z-two-sample";
    }

    @Override
    public String description() {
        return "Two-sample z test";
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
        return List.of(Inputs.N1, Inputs.N2);
    }

    @Override
    public List<Parameter> sampleSizes() {
        return List.of(Inputs.N1, Inputs.N2);
    }

    @Override
    public Design design(Values values) {
        return new NormalDesign(1, EffectScales.twoSample(values.get(Inputs.N1), values.get(Inputs.N2)));
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(Means.twoSampleD(Inputs.Z), Tails.z(this), PValues.direction(this));
    }

    @Override
    public List<Restatement> restatements() {
        return List.of(Tails.zCheck(this), GroupSizes.totalCheck());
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
