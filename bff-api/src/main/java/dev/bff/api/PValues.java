package dev.bff.api;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Conversions from a p-value to the statistic that has it, and checks of one against the other. A z or t test gets them by naming its
 * {@link StatisticFamily}. A test of another distribution declares them with its own upper tail, x ↦ P(X &gt; x) under no effect.
 */
@API(status = API.Status.MAINTAINED, since = "0.2.0")
public final class PValues {
    private static final Parameter P = Parameter.number("p_value", "the exact p-value, in place of the statistic")
            .atLeast(1e-300)
            .atMost(1)
            .withAliases("p", "pval", "sig")
            .withFallbackAliases(
                    "p_unc", "sig_2_tailed", "two_sided_p", "Pr(>|t|)", "Pr(>|z|)", "Pr(>F)", "P>|t|", "P>|z|");
    private static final Parameter SIDES = Parameter.choice(
                    "p_sides", "how many tails the p-value counts", "two-sided", "one-sided", "2", "1")
            .withAliases("sides", "tails", "sided")
            .withSynonyms("one-sided", "one", "one-tailed", "one tailed", "1-tailed", "1-sided")
            .withSynonyms("two-sided", "two", "two-tailed", "two tailed", "2-tailed", "2-sided")
            .optional();
    private static final Parameter DIRECTION = Parameter.choice(
                    "direction",
                    "the effect's sign; for a one-sided p-value, the tail that it counts",
                    "positive",
                    "negative")
            .withAliases("p_direction")
            .withFallbackAliases("sign", "effect_direction")
            .withSynonyms("positive", "+", "pos", "1", "+1", "greater", "higher", "increase", "up")
            .withSynonyms("negative", "-", "−", "neg", "-1", "−1", "less", "lower", "decrease", "down")
            .optional();

    private PValues() {}

    /**
     * Declares the conversion for a statistic that is symmetric about 0 under the null.
     * @param reference the upper tail of a reference variable, given the test's values
     * @param toStatistic maps the test's values and a quantile of that variable to the statistic
     */
    public static Conversion signed(
            TestStatistic test,
            Function<Values, DoubleUnaryOperator> reference,
            BiFunction<Values, Double, Double> toStatistic) {
        return Conversion.of(needs(test), List.of(test.statistic()), values -> {
                    double tail = isOneSided(values) ? values.get(P) : values.get(P) / 2;
                    double size = upperQuantile(reference.apply(values), Math.min(tail, 1 - tail), 0.5);
                    double quantile = isNegative(values) == (tail > 0.5) ? size : -size;
                    Values converted = values.with(test.statistic(), toStatistic.apply(values, quantile));
                    return values.has(SIDES) ? converted : converted.assuming("The p-value is taken as two-sided.");
                })
                .directedBy(DIRECTION, SIDES);
    }

    /** Declares the conversion for a statistic such as χ² or F, whose p-value is its upper tail. */
    public static Conversion unsigned(TestStatistic test, Function<Values, DoubleUnaryOperator> upperTail) {
        return Conversion.of(
                needs(test),
                List.of(test.statistic()),
                values -> values.with(test.statistic(), upperQuantile(upperTail.apply(values), values.get(P), 1)));
    }

    private static boolean isOneSided(Values values) {
        return values.has(SIDES) && List.of("one-sided", "1").contains(values.choice(SIDES));
    }

    private static boolean isNegative(Values values) {
        return values.has(DIRECTION) && values.choice(DIRECTION).equals("negative");
    }

    /**
     * Declares that a p-value must be that of the statistic: two-sided, or one-sided in either tail, unless it says which.
     */
    public static Restatement signedCheck(TestStatistic test, Function<Values, DoubleUnaryOperator> upperTail) {
        return rangedCheck(
                checked(test),
                values -> Restatement.Range.of(
                        upperTail.apply(values).applyAsDouble(Math.abs(values.get(test.statistic())))));
    }

    /** Declares the same where the probability beyond the statistic's size, on one side, is known only to lie in a range. */
    public static Restatement rangedCheck(List<Parameter> needs, Function<Values, Restatement.Range> tails) {
        return new Restatement(
                P, Stream.concat(needs.stream(), Stream.of(SIDES)).toList(), values -> {
                    Restatement.Range one = tails.apply(values);
                    var both = new Restatement.Range(2 * one.lower(), 2 * one.upper());
                    var opposite = new Restatement.Range(1 - one.upper(), 1 - one.lower());
                    if (!values.has(SIDES)) {
                        return List.of(both, one, opposite);
                    }
                    return isOneSided(values) ? List.of(one, opposite) : List.of(both);
                });
    }

    /** Declares that a p-value must be the upper tail. With one dimension the statistic is a square, and may have a one-sided p-value. */
    public static Restatement unsignedCheck(TestStatistic test, Function<Values, DoubleUnaryOperator> upperTail) {
        return new Restatement(P, checked(test), values -> {
            double tail = upperTail.apply(values).applyAsDouble(values.get(test.statistic()));
            return List.of(
                    Restatement.Range.of(tail),
                    Restatement.Range.of(test.design(values).dimension() == 1 ? tail / 2 : tail));
        });
    }

    /** Declares that a direction gives the statistic its sign, since papers often print its size with the sign in words beside it. */
    public static Conversion direction(TestStatistic test) {
        return direction(test, values -> false);
    }

    /** Declares the same for a test some of whose forms show their own sign, which no direction can then turn. */
    public static Conversion direction(TestStatistic test, Predicate<Values> fixesSign) {
        return Conversion.review(List.of(DIRECTION), values -> {
                    double statistic = values.get(test.statistic());
                    if (isOneSided(values) || statistic == 0 || (statistic < 0) == isNegative(values)) {
                        return values;
                    }
                    if (statistic > 0 && !fixesSign.test(values)) {
                        return values.with(test.statistic(), -statistic)
                                .assuming("A statistic takes its sign from its direction.");
                    }
                    return values.warning(Message.of(
                                    Code.INCONSISTENT_VALUES,
                                    "direction = " + values.choice(DIRECTION)
                                            + " does not agree with the sign of the result, which was kept: correct one, or leave the direction out with {{ignore_column}}.")
                            .about(DIRECTION.name()));
                })
                .alsoReading(SIDES);
    }

    private static List<Parameter> checked(TestStatistic test) {
        return Stream.concat(
                        Stream.of(test.statistic()), test.parameters().stream().filter(Parameter::isRequired))
                .toList();
    }

    private static List<Parameter> needs(TestStatistic test) {
        return Stream.concat(Stream.of(P), test.parameters().stream().filter(Parameter::isRequired))
                .toList();
    }

    /**
     * Returns the x ≥ 0 with this upper tail, by bisection in log x. A library's own inverse stops at an absolute
     * accuracy, and is not made for tails of 1e-300.
     */
    private static double upperQuantile(DoubleUnaryOperator upperTail, double tail, double tailAtZero) {
        if (tail >= tailAtZero) {
            return 0;
        }
        double low = 1e-40;
        double high = 1e70;
        if (tail == 0 || upperTail.applyAsDouble(high) > tail) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    P.name(),
                    "This p_value needs a statistic beyond every limit: check it and the degrees of freedom.");
        }
        for (int halving = 0; halving < 64; halving++) {
            double middle = Math.sqrt(low * high);
            if (upperTail.applyAsDouble(middle) > tail) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
