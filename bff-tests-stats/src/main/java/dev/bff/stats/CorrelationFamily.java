package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.InvalidInputException;
import dev.bff.api.PValues;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.Values;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;

/** What the two tests of a correlation share: r, its sample, and the covariates that were partialled out. */
abstract class CorrelationFamily extends DeclaredTest {
    static final Parameter R = Inputs.statistic("r", "ri", "cor", "corr", "correlation", "pearson_r")
            .above(-1)
            .below(1)
            .unlessBeside("statistic", List.of("estimate", "parameter"), "the t of R's cor.test")
            .unlessBeside("statistic", List.of("estimate", "p_value", "method"), "the t of R's cor.test");

    /** R's cor.test calls r so. It is no alias, since a bare estimate with an n is seldom a correlation. */
    private static final Parameter TIDY = Parameter.number("estimate", "the correlation, as R's cor.test names it")
            .above(-1)
            .below(1)
            .asFallback();

    private static final Parameter TIDY_DF = Parameter.count("parameter", "the df, as R's cor.test names them")
            .atLeast(2)
            .asFallback();
    private static final Parameter N = Inputs.n(4);
    private static final Parameter COVARIATES = Parameter.count("covariates", "the number of variables partialled out")
            .atMost(Inputs.LARGEST_SIZE)
            .withAliases("n_covariates")
            .optional()
            .asFallback();
    private static final Parameter DF = Inputs.DF.withFallbackAliases().optional();

    CorrelationFamily(Declaration declaration) {
        super(declaration.parameters(N, DF, COVARIATES).sampleSizes(N).measures(List.of(Measures.FISHERS_Z)));
    }

    private static double covariates(Values values) {
        return values.has(COVARIATES) ? values.get(COVARIATES) : 0;
    }

    /** Returns the size of the sample whose plain correlation has this one's distribution. */
    static double effectiveSize(Values values) {
        double size = values.get(N) - covariates(values);
        if (size < 4) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    N.name(),
                    "n = " + Inputs.plain(values.get(N)) + " is too small for " + Inputs.plain(covariates(values))
                            + " covariates: it must be at least covariates + 4.");
        }
        Inputs.agreedDf(values, size - 2, covariates(values) > 0 ? "n − covariates − 2" : "n − 2");
        return size;
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(
                Inputs.derived(
                        N, List.of(DF), values -> N.check(Inputs.wholeDf(values, DF, "n") + 2 + covariates(values))),
                Inputs.derived(N, List.of(TIDY_DF, TIDY), values -> values.get(TIDY_DF) + 2 + covariates(values)),
                Inputs.derived(R, List.of(TIDY, TIDY_DF), values -> values.get(TIDY)),
                // Software reports a correlation's p-value from the t test with n − 2 df, so that is what is undone.
                PValues.signed(
                        this,
                        values -> TDistribution.of(effectiveSize(values) - 2)::survivalProbability,
                        (values, t) -> t / Math.sqrt(effectiveSize(values) - 2 + t * t)),
                PValues.direction(this));
    }

    /** The p-value may be that of the t test or of Fisher's z. */
    @Override
    public List<Restatement> restatements() {
        return List.of(PValues.rangedCheck(List.of(R, N), values -> {
            double r = Math.abs(values.get(R));
            double df = effectiveSize(values) - 2;
            double byT = TDistribution.of(df).survivalProbability(r * Math.sqrt(df / (1 - r * r)));
            double byZ = NormalDesign.STANDARD.survivalProbability(FisherDesign.atanh(r) * Math.sqrt(df - 1));
            return new Restatement.Range(Math.min(byT, byZ), Math.max(byT, byZ));
        }));
    }
}
