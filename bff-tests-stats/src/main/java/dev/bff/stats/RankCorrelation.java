package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.EffectScale;
import dev.bff.api.Message;
import dev.bff.api.PValues;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.Values;
import java.util.List;

/** What Spearman's and Kendall's coefficients share: on Fisher's z each is nearly normal, with a variance c / (n − k). */
abstract class RankCorrelation extends DeclaredTest {
    private static final Parameter N = Inputs.n(5);
    private static final Parameter DF = Inputs.DF.withFallbackAliases().optional();

    /** Below this size, the normal form gets a warning. */
    private static final int FEWEST = 10;

    RankCorrelation(Declaration declaration) {
        super(declaration.parameters(N, DF).sampleSizes(N).neverInferred());
    }

    /** Returns the variance of Fisher's z in a sample of this size. */
    abstract double variance(double n);

    /** Returns the scale of the effect, for a multiplier. */
    abstract EffectScale scale(double multiplier);

    @Override
    public final Design design(Values values) {
        Inputs.agreedDf(values, values.get(N) - 2, "n − 2");
        double precision = 1 / variance(values.get(N));
        return new Approximate(
                new FisherDesign(3 + precision),
                List.of(scale(Math.sqrt(precision))),
                "The rank correlation is taken as normal on Fisher's z. That is an approximation.");
    }

    @Override
    public final List<Conversion> conversions() {
        return List.of(
                Inputs.derived(N, List.of(DF), values -> N.check(Inputs.wholeDf(values, DF, "n") + 2)),
                PValues.direction(this),
                Conversion.review(List.of(N), RankCorrelation::doubted));
    }

    private static Values doubted(Values values) {
        String doubt =
                "With fewer than " + FEWEST + " pairs a rank correlation is far from normal: take the result as rough.";
        return values.get(N) >= FEWEST
                ? values
                : values.warning(Message.of(Code.POOR_APPROXIMATION, doubt).about(N.name()));
    }

    /** The p-value may be exact, or that of any of several approximations. */
    @Override
    public final List<Restatement> restatements() {
        return List.of(PValues.rangedCheck(List.of(statistic(), N), values -> {
            double z = Math.abs(FisherDesign.atanh(values.get(statistic()))) / Math.sqrt(variance(values.get(N)));
            return new Restatement.Range(
                    NormalDesign.STANDARD.survivalProbability(1.3 * z + 0.1),
                    NormalDesign.STANDARD.survivalProbability(0.7 * z - 0.1));
        }));
    }
}
