package dev.bff.api;

import org.apiguardian.api.API;

/**
 * The distribution of a test's statistic. A test that {@linkplain TestStatistic#family() names its family} takes p-values, their
 * sides, a direction and printed results, and has them checked against each other.
 */
@API(status = API.Status.MAINTAINED, since = "0.2.0")
public enum StatisticFamily {
    /** A z statistic, whose design is {@link Design#normal}. At the largest, the log ratio is 5e11, and its rounding is still far below 1. */
    Z(1e6, "z", "z_value", "zval", "z_score", "z_stat", "z_statistic"),
    /** A t statistic, whose design is {@link Design#student}. With few df, a tiny p-value needs an enormous t. */
    T(1e30, "t", "t_value", "tval", "t_stat", "t_statistic");

    @SuppressWarnings("ImmutableEnumChecker") // A parameter is immutable.
    private final Parameter statistic;

    StatisticFamily(double largest, String... aliases) {
        statistic = Parameter.number("statistic", "the observed test statistic")
                .withAliases(aliases)
                .atLeast(-largest)
                .atMost(largest);
    }

    /** Returns the statistic's parameter, with the names that papers and programs give it. */
    public Parameter statistic() {
        return statistic;
    }
}
