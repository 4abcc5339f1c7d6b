package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.PValues;
import dev.bff.api.Restatement;
import dev.bff.api.StatisticFamily;
import dev.bff.api.Values;
import java.util.List;
import org.apiguardian.api.API;

/** z ~ N(λ, 1), with λ = √(n1 n2 / (n1 + n2)) · d. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class TwoSampleZ extends DeclaredTest {

    /** Makes the test. */
    public TwoSampleZ() {
        super(new Declaration("z-two-sample", "Two-sample z test", Inputs.Z)
                .parameters(Inputs.N1, Inputs.N2)
                .sampleSizes(Inputs.N1, Inputs.N2)
                .measures(List.of(Measures.STANDARDIZED))
                .family(StatisticFamily.Z));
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
}
