package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.PValues;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.StatisticFamily;
import dev.bff.api.Values;
import java.util.List;
import org.apiguardian.api.API;

/** z ~ N(λ, 1), with λ = √n · d. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class OneSampleZ extends DeclaredTest {
    private static final Parameter N = Inputs.n(1);

    /** Makes the test. */
    public OneSampleZ() {
        super(new Declaration("z-one-sample", "One-sample z test", Inputs.Z)
                .parameters(N)
                .sampleSizes(N)
                .measures(List.of(Measures.STANDARDIZED))
                .family(StatisticFamily.Z));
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
}
