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

/** t ~ t(n − 1, λ), with λ = √n · d. A paired test is this test on the differences. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class OneSampleT extends DeclaredTest {
    private static final Parameter N = Inputs.n(2);

    /** Makes the test. */
    public OneSampleT() {
        super(new Declaration("t-one-sample", "One-sample or paired t test", Inputs.T)
                .parameters(N, Inputs.DF.optional())
                .sampleSizes(N)
                .aliases("paired", "paired-samples", "t-paired", "dependent", "one-sample", "within")
                .measures(List.of(Measures.STANDARDIZED))
                .family(StatisticFamily.T));
    }

    @Override
    public Design design(Values values) {
        double n = values.get(N);
        return Design.student(Inputs.agreedDf(values, n - 1, "n − 1"), EffectScales.oneSample(n));
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(
                Inputs.derived(N, List.of(Inputs.DF), values -> Inputs.wholeDf(values, Inputs.DF, "n") + 1),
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
}
