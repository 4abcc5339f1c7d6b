package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.Values;
import java.util.List;

/** What Pearson's test and the likelihood-ratio test share: x ~ χ²(df, λ), with λ = n w². */
abstract class ChiSquaredFamily extends DeclaredTest {
    private static final Parameter N = Inputs.n(1);

    ChiSquaredFamily(Declaration declaration) {
        super(declaration.unsigned().parameters(Inputs.DF, N).sampleSizes(N));
    }

    @Override
    public Design design(Values values) {
        return designOf(values);
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(Tails.unsigned(this, ChiSquaredFamily::designOf));
    }

    @Override
    public List<Restatement> restatements() {
        return List.of(Tails.unsignedCheck(this, ChiSquaredFamily::designOf));
    }

    private static VarianceDesign designOf(Values values) {
        double df = values.get(Inputs.DF);
        return new VarianceDesign(df, Double.POSITIVE_INFINITY, EffectScales.chiSquared(values.get(N), df));
    }
}
