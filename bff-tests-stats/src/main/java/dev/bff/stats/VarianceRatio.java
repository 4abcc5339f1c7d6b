package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.Values;
import java.util.List;
import org.apiguardian.api.API;

/** The F of an analysis of variance or a regression: x ~ F(df1, df2, λ), with λ = n f². */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class VarianceRatio extends DeclaredTest {
    private static final Parameter F =
            Inputs.unsigned(Inputs.LARGEST_F, "F", "f_value", "fval", "f_stat", "f_statistic", "f_ratio");
    private static final Parameter N = Inputs.n(2);
    private static final Parameter DF1 = Inputs.df("df1", "the numerator's degrees of freedom")
            .withAliases("num_df", "df_num", "df_effect", "dfn")
            .withFallbackAliases("ddof1", "hypothesis_df", "df_between");
    private static final Parameter DF2 = Inputs.df("df2", "the denominator's degrees of freedom")
            .withAliases("den_df", "df_den", "df_error", "dfd")
            .withFallbackAliases("ddof2", "error_df", "df_within", "df_residual");
    private static final Parameter R_SQUARED = Parameter.number("r_squared", "the R² that F tests, in place of F")
            .atLeast(0)
            .below(1)
            .withAliases("r2", "rsq");

    /** Makes the test. */
    public VarianceRatio() {
        super(new Declaration("f", "F test", F)
                .unsigned()
                .parameters(DF1, DF2, N)
                .sampleSizes(N)
                .aliases("anova", "ancova", "one-way-anova"));
    }

    @Override
    public Design design(Values values) {
        return designOf(values);
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(
                Conversion.of(
                        List.of(DF1, DF2),
                        List.of(N),
                        values -> values.with(
                                        N, Inputs.wholeDf(values, DF1, "n") + Inputs.wholeDf(values, DF2, "n") + 1)
                                .assuming("The sample size is assumed to be n = df1 + df2 + 1.")),
                Conversion.of(
                        List.of(DF1, N),
                        List.of(DF2),
                        values -> values.with(DF2, DF2.check(values.get(N) - values.get(DF1) - 1))
                                .assuming("The denominator is assumed to have df2 = n − df1 − 1.")),
                Conversion.of(List.of(R_SQUARED, DF1, DF2), List.of(F), values -> {
                    double share = values.get(R_SQUARED);
                    return values.with(F, share / (1 - share) * values.get(DF2) / values.get(DF1));
                }),
                Tails.unsigned(this, VarianceRatio::designOf));
    }

    @Override
    public List<Restatement> restatements() {
        return List.of(Tails.unsignedCheck(this, VarianceRatio::designOf));
    }

    private static VarianceDesign designOf(Values values) {
        return new VarianceDesign(values.get(DF1), values.get(DF2), EffectScales.f(values.get(N), values.get(DF1)));
    }
}
