package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.Values;
import java.util.List;
import java.util.stream.DoubleStream;

/** Conversions from Cohen's d, and from means and standard deviations. */
final class Means {
    static final Parameter D = Parameter.number("d", "the observed Cohen's d, in place of the statistic")
            .withAliases("cohens_d", "cohen_d", "di")
            .unlessBeside(
                    "di", List.of("ai"), "a count in a 2 × 2 table, whose log odds ratio is in another unit than d")
            .unlessBeside(
                    "d",
                    List.of("a", "b", "c"),
                    "a count in a 2 × 2 table, whose log odds ratio is in another unit than d");
    private static final Parameter MEAN =
            Parameter.number("mean", "the mean, or mean difference").withAliases("m", "mi");
    private static final Parameter TEST_VALUE = Parameter.number(
                    "test_value", "the value that the mean is tested against")
            .withDefault(0)
            .asFallback();
    private static final Parameter SD =
            deviation("sd", "the standard deviation", "sdi").withFallbackAliases("std_deviation", "std_dev", "stdev");
    private static final Parameter MEAN1 = Parameter.number("mean1", "the first group's mean")
            .withAliases("m1", "m1i")
            .withFallbackAliases(Arms.first("mean"));
    private static final Parameter MEAN2 = Parameter.number("mean2", "the second group's mean")
            .withAliases("m2", "m2i")
            .withFallbackAliases(Arms.second("mean"));
    private static final Parameter SD1 =
            deviation("sd1", "the first group's standard deviation", "sd1i").withFallbackAliases(Arms.first("sd"));
    private static final Parameter SD2 =
            deviation("sd2", "the second group's standard deviation", "sd2i").withFallbackAliases(Arms.second("sd"));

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
        return Conversion.of(List.of(MEAN, SD, n), List.of(Inputs.T), values -> values.with(Inputs.T, meanT(values, n)))
                .alsoReading(TEST_VALUE);
    }

    private static double meanT(Values values, Parameter n) {
        return (values.get(MEAN) - values.get(TEST_VALUE)) / values.get(SD) * Math.sqrt(values.get(n));
    }

    /** Two groups' means imply the pooled t or Welch's, with the groups in either order. */
    static Restatement twoSampleCheck() {
        return new Restatement(Inputs.T, List.of(MEAN1, SD1, MEAN2, SD2, Inputs.N1, Inputs.N2), values -> {
            double difference = values.get(MEAN1) - values.get(MEAN2);
            double welch = Math.hypot(
                    values.get(SD1) / Math.sqrt(values.get(Inputs.N1)),
                    values.get(SD2) / Math.sqrt(values.get(Inputs.N2)));
            return DoubleStream.of(pooledError(values), welch)
                    .flatMap(error -> DoubleStream.of(difference / error, -difference / error))
                    .mapToObj(Restatement.Range::of)
                    .toList();
        });
    }

    private static double pooledError(Values values) {
        double df1 = values.get(Inputs.N1) - 1;
        double df2 = values.get(Inputs.N2) - 1;
        double rootSumOfSquares = Math.hypot(Math.sqrt(df1) * values.get(SD1), Math.sqrt(df2) * values.get(SD2));
        return rootSumOfSquares * Math.sqrt(sumOfReciprocals(values) / (df1 + df2));
    }

    static Conversion pooledT() {
        return Conversion.of(List.of(MEAN1, SD1, MEAN2, SD2, Inputs.N1, Inputs.N2), List.of(Inputs.T), values -> {
            Inputs.agreedDf(
                    values,
                    values.get(Inputs.N1) + values.get(Inputs.N2) - 2,
                    "n1 + n2 − 2 for the pooled t of these means");
            return values.with(Inputs.T, (values.get(MEAN1) - values.get(MEAN2)) / pooledError(values))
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
