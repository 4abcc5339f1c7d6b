package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.InvalidInputException;
import dev.bff.api.PValues;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.StatisticFamily;
import dev.bff.api.Values;
import java.util.List;
import org.apiguardian.api.API;

/** The t of one regression coefficient: t ~ t(df, λ), with df = n − predictors − 1 and λ = √df · f. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class RegressionT extends DeclaredTest {
    private static final Parameter N = Inputs.n(3);
    private static final Parameter PREDICTORS = Parameter.count(
                    "predictors", "the number of predictors, not counting the intercept")
            .atLeast(1)
            .atMost(Inputs.LARGEST_SIZE)
            .withAliases("n_predictors")
            .withFallbackAliases("preds", "pred", "npred", "npreds", "num_predictors", "regressors");

    /** Makes the test. */
    public RegressionT() {
        super(new Declaration("t-regression", "t test of a regression coefficient", Inputs.T)
                .parameters(N, PREDICTORS, Inputs.DF.optional())
                .sampleSizes(N)
                .aliases("regression", "slope")
                .family(StatisticFamily.T));
    }

    @Override
    public Design design(Values values) {
        double df = df(values);
        return Design.student(df, EffectScales.regression(df));
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(
                Inputs.derived(
                        N,
                        List.of(Inputs.DF, PREDICTORS),
                        values -> Inputs.wholeDf(values, Inputs.DF, "n") + values.get(PREDICTORS) + 1),
                Tails.t(this, values -> df(values)),
                PValues.direction(this));
    }

    @Override
    public List<Restatement> restatements() {
        return List.of(Tails.tCheck(this, RegressionT::df));
    }

    private static double df(Values values) {
        double df = values.get(N) - values.get(PREDICTORS) - 1;
        if (df < 1) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    N.name(),
                    "n = " + Inputs.plain(values.get(N)) + " is too small for " + Inputs.plain(values.get(PREDICTORS))
                            + " predictors: it must be at least predictors + 2.");
        }
        return Inputs.agreedDf(values, df, "n − predictors − 1");
    }

    /** The information in a coefficient depends on the predictors, for which the degrees of freedom only stand in. */
    @Override
    public boolean accumulatesExactly() {
        return false;
    }
}
