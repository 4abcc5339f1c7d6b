package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import java.util.List;

/** Conversions from Cohen's d, and from means and standard deviations. */
final class Means {
    private static final Parameter D = Parameter.number("d", "the observed Cohen's d, in place of the statistic")
            .withAliases("cohens_d", "cohen_d", "di");
    private static final Parameter MEAN = Parameter.number("mean", "the mean, or mean difference, less its null value")
            .withAliases("m", "mi");
    private static final Parameter SD = deviation("sd", "the standard deviation", "sdi");
    private static final Parameter MEAN1 =
            Parameter.number("mean1", "the first group's mean").withAliases("m1", "m1i");
    private static final Parameter MEAN2 =
            Parameter.number("mean2", "the second group's mean").withAliases("m2", "m2i");
    private static final Parameter SD1 = deviation("sd1", "the first group's standard deviation", "sd1i");
    private static final Parameter SD2 = deviation("sd2", "the second group's standard deviation", "sd2i");

    private Means() {}

    static Conversion oneSampleD(Parameter statistic, Parameter n) {
        return Conversion.of(
                List.of(D, n),
                List.of(statistic),
                values -> values.with(statistic, values.get(D) * Math.sqrt(values.get(n))));
    }

    static Conversion twoSampleD(Parameter statistic) {
        return Conversion.of(
                List.of(D, Inputs.N1, Inputs.N2),
                List.of(statistic),
                values -> values.with(statistic, values.get(D) / Math.sqrt(sumOfReciprocals(values))));
    }

    static Conversion oneSampleT(Parameter n) {
        return Conversion.of(
                List.of(MEAN, SD, n),
                List.of(Inputs.T),
                values -> values.with(Inputs.T, values.get(MEAN) / values.get(SD) * Math.sqrt(values.get(n))));
    }

    static Conversion pooledT() {
        return Conversion.of(List.of(MEAN1, SD1, MEAN2, SD2, Inputs.N1, Inputs.N2), List.of(Inputs.T), values -> {
            double df1 = values.get(Inputs.N1) - 1;
            double df2 = values.get(Inputs.N2) - 1;
            Inputs.agreedDf(values, df1 + df2, "n1 + n2 − 2 for the pooled t of these means");
            double spread = Math.hypot(Math.sqrt(df1) * values.get(SD1), Math.sqrt(df2) * values.get(SD2));
            double standardError = spread * Math.sqrt(sumOfReciprocals(values) / (df1 + df2));
            return values.with(Inputs.T, (values.get(MEAN1) - values.get(MEAN2)) / standardError)
                    .assuming("The t statistic pools the two variances.");
        });
    }

    private static double sumOfReciprocals(Values values) {
        return 1 / values.get(Inputs.N1) + 1 / values.get(Inputs.N2);
    }

    private static Parameter deviation(String name, String meaning, String alias) {
        return Parameter.number(name, meaning).above(0).withAliases(alias);
    }
}
