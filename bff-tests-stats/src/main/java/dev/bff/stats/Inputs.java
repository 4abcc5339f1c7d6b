package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.StatisticFamily;
import dev.bff.api.Values;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The parameters that several tests share, with the limits inside which results are tested. */
final class Inputs {
    /** At this z the log ratio is 5e11, and its rounding is still far below 1. */
    static final double LARGEST_Z = 1e6;

    /** The square of the largest z. */
    static final double LARGEST_CHI_SQUARED = 1e12;
    /** The square of the largest t that its family allows. */
    static final double LARGEST_F = 1e60;
    /** More than there are people. */
    static final double LARGEST_SIZE = 1e10;

    static final Parameter Z = StatisticFamily.Z
            .statistic()
            .withAliases("z", "z_value", "zval", "z_score", "z_stat", "z_statistic", "zi")
            .unlessBeside("zi", List.of("vi", "!yi"), "Fisher's z of a correlation, with its variance")
            .unlessBeside("zi", List.of("sei", "!yi"), "Fisher's z of a correlation, with its standard error");
    static final Parameter T = StatisticFamily.T
            .statistic()
            .withAliases("t", "t_value", "tval", "t_stat", "t_statistic", "ti")
            .withFallbackAliases("t_ratio");
    static final Parameter N1 = size("n1", "the size of the first group", 1)
            .withAliases("n1i", "n_group1")
            .withFallbackAliases(Arms.first("n", "total", "size"));
    static final Parameter N2 = size("n2", "the size of the second group", 1)
            .withAliases("n2i", "n_group2")
            .withFallbackAliases(Arms.second("n", "total", "size"));
    static final Parameter DF = df("df", "the degrees of freedom")
            .withAliases("dof", "degrees_of_freedom")
            .withFallbackAliases("parameter");

    private Inputs() {}

    static Parameter n(int least) {
        return size("n", "the number of observations (of pairs, if paired)", least)
                .withAliases("ni", "sample_size", "n_total", "total_n", "nobs");
    }

    static Parameter df(String name, String meaning) {
        return Parameter.fractionalCount(name, meaning).atLeast(1).atMost(2 * LARGEST_SIZE);
    }

    static Parameter unsigned(double largest, String... aliases) {
        return statistic(aliases).atLeast(0).atMost(largest);
    }

    static Parameter statistic(String... aliases) {
        return Parameter.number("statistic", "the observed test statistic").withAliases(aliases);
    }

    /** Declares that one value follows from others by a formula. */
    static Conversion derived(Parameter result, List<Parameter> needs, ToDoubleFunction<Values> formula) {
        return Conversion.of(needs, List.of(result), values -> values.with(result, formula.applyAsDouble(values)));
    }

    /** Refuses a reported df that the sizes do not give, since one of the two must be misread. */
    static double agreedDf(Values values, double implied, String formula) {
        if (values.has(DF) && values.get(DF) != implied) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    DF.name(),
                    "df = " + plain(values.get(DF)) + " does not fit this test, where df = " + formula + " = "
                            + plain(implied) + ": correct one of them, or choose another test.");
        }
        return implied;
    }

    /** Returns the reported df, from which a size is about to be derived. */
    static double wholeDf(Values values, Parameter df, String sizes) {
        double value = values.get(df);
        if (value != Math.rint(value)) {
            throw InvalidInputException.of(
                    Code.MISSING_INPUT,
                    df.name(),
                    df.name() + " = " + value + " is fractional, so the sample size cannot be told from it: give "
                            + sizes + ".");
        }
        return value;
    }

    static String plain(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    private static Parameter size(String name, String meaning, int least) {
        return Parameter.count(name, meaning).atLeast(least).atMost(LARGEST_SIZE);
    }
}
