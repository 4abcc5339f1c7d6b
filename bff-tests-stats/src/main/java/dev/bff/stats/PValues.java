package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/** Conversions from a p-value to the statistic that has it. */
final class PValues {
    private static final Parameter P = Parameter.number("p_value", "the exact p-value, in place of the statistic")
            .atLeast(1e-300)
            .atMost(1)
            .withAliases("p", "pval", "sig");
    private static final Parameter SIDES = Parameter.choice(
                    "p_sides", "how many tails the p-value counts", "two-sided", "one-sided", "2", "1")
            .withAliases("sides", "tails", "sided")
            .optional();
    private static final Parameter DIRECTION = Parameter.choice(
                    "direction",
                    "the effect's sign; for a one-sided p-value, the tail that it counts",
                    "positive",
                    "negative")
            .withAliases("p_direction")
            .optional();

    private PValues() {}

    /**
     * Declares the conversion for a statistic that is symmetric about 0 under the null.
     *
     * @param toStatistic maps the test's values and a quantile of {@code reference} to the statistic
     */
    static Conversion signed(
            TestStatistic test,
            Function<Values, ContinuousDistribution> reference,
            BiFunction<Values, Double, Double> toStatistic) {
        return Conversion.of(needs(test), List.of(test.statistic()), values -> {
                    boolean oneSided = values.has(SIDES) && values.get(SIDES) % 2 == 1;
                    double tail = oneSided ? values.get(P) : values.get(P) / 2;
                    double size = upperQuantile(reference.apply(values), Math.min(tail, 1 - tail), 0.5);
                    boolean negative = values.has(DIRECTION) && values.get(DIRECTION) == 1;
                    double quantile = negative == (tail > 0.5) ? size : -size;
                    Values converted = values.with(test.statistic(), toStatistic.apply(values, quantile));
                    return values.has(SIDES) ? converted : converted.assuming("The p-value is taken as two-sided.");
                })
                .directedBy(DIRECTION, SIDES);
    }

    /** Declares the conversion for a statistic that is its own reference variable. */
    static Conversion signed(TestStatistic test, Function<Values, ContinuousDistribution> reference) {
        return signed(test, reference, (values, quantile) -> quantile);
    }

    /** Declares the conversion for χ² or F, whose p-value is the upper tail. */
    static Conversion unsigned(TestStatistic test, Function<Values, VarianceDesign> design) {
        return Conversion.of(
                needs(test),
                List.of(test.statistic()),
                values -> values.with(
                        test.statistic(), upperQuantile(design.apply(values).central(), values.get(P), 1)));
    }

    private static List<Parameter> needs(TestStatistic test) {
        return Stream.concat(Stream.of(P), test.parameters().stream().filter(Parameter::isRequired))
                .toList();
    }

    /**
     * Returns the x ≥ 0 with this upper tail, by bisection in log x. The library's own inverse stops at an absolute
     * accuracy, and is not made for tails of 1e-300.
     */
    private static double upperQuantile(ContinuousDistribution distribution, double tail, double tailAtZero) {
        if (tail >= tailAtZero) {
            return 0;
        }
        double low = 1e-40;
        double high = 1e70;
        if (tail == 0 || distribution.survivalProbability(high) > tail) {
            throw new InvalidInputException(
                    P.name(),
                    "This p_value needs a statistic beyond every limit: check it and the degrees of freedom.");
        }
        for (int halving = 0; halving < 64; halving++) {
            double middle = Math.sqrt(low * high);
            if (distribution.survivalProbability(middle) > tail) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
