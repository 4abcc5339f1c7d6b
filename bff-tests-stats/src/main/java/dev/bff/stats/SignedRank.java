package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Wilcoxon's test of one sample or of pairs, less any zeros. Under H0, the sum of the positive values' ranks has the mean n(n + 1)/4 and the variance
 * n(n + 1)(2n + 1)/24. In the limit, λ = √(3n/π) · d.
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public final class SignedRank extends RankTest {
    private static final Parameter N = Inputs.n(1);
    private static final Parameter VALUES = Parameter.numbers("values", "the raw values, or paired differences");
    private static final Parameter TEST_VALUE = Parameter.number(
                    "test_value", "the centre that raw values are tested against")
            .withDefault(0);
    private static final Parameter V = Parameter.number("v", "the sum of the positive values' ranks, which is R's V")
            .atLeast(0)
            .withAliases("w_plus");
    private static final Parameter W = Parameter.number(
                    "w", "the sum of ranks of either sign, whose sign is then the direction")
            .atLeast(0)
            .withFallbackAliases("t");

    /** Makes the test. */
    public SignedRank() {
        super(new Declaration("signed-rank", "Wilcoxon's signed-rank test", Z)
                .parameters(N)
                .aliases("wilcoxon-signed-rank", "wilcoxon"));
    }

    @Override
    Optional<Ordering> ordering(Values values) {
        boolean paired = values.has(VALUES1) && values.has(VALUES2);
        if (!paired && !values.has(VALUES)) {
            return Optional.empty();
        }
        List<Double> first = values.numbers(paired ? VALUES1 : VALUES);
        List<Double> second = paired ? values.numbers(VALUES2) : Collections.nCopies(first.size(), 0.0);
        if (first.size() != second.size() || (paired && values.has(VALUES))) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    VALUES2.name(),
                    "values1 has " + first.size() + " numbers and values2 " + second.size()
                            + ": give whole pairs in one order, or else their differences alone as {{values}}.");
        }
        // In decimal arithmetic 0.3 − 0.1 is tied with 0.4 − 0.2, as it is in the data.
        BigDecimal centre = BigDecimal.valueOf(values.get(TEST_VALUE));
        Ordering ordering = Ordering.ofSigns(IntStream.range(0, first.size())
                .mapToObj(i -> BigDecimal.valueOf(first.get(i))
                        .subtract(BigDecimal.valueOf(second.get(i)))
                        .subtract(centre)
                        .doubleValue())
                .toList());
        if (ordering.size() == 0) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    (paired ? VALUES1 : VALUES).name(),
                    "Every difference is 0, and this test leaves zeros out, so there is nothing to rank: check the values.");
        }
        return Optional.of(ordering);
    }

    @Override
    EffectScale scale(Values values) {
        return EffectScales.oneSample(EFFICIENCY * values.get(N))
                .get(0)
                .withMeaning("the mean of the latent normal scores, in standard deviations");
    }

    @Override
    List<Conversion> ownConversions() {
        var conversions = new ArrayList<>(fromRaw(List.of(VALUES), TEST_VALUE));
        conversions.addAll(fromRaw(List.of(VALUES1, VALUES2), TEST_VALUE));
        conversions.add(
                Conversion.of(
                        List.of(V, N),
                        List.of(Z),
                        values -> values.with(Z, z(values, V))
                                .assuming(
                                        "V is taken as the sum of the positive values' ranks, and n as the number of values that are not 0.")));
        conversions.add(Conversion.of(
                        List.of(W, N),
                        List.of(Z),
                        values -> values.with(Z, Math.abs(z(values, W)))
                                .assuming(
                                        "W is taken as the sum of ranks of one sign, and n as the number of values that are not 0. Programs differ in which sign, so it gives the effect's size alone."))
                .directedBy(direction()));
        conversions.add(Conversion.review(List.of(VALUES), values -> notingZeros(values, VALUES)));
        conversions.add(Conversion.review(List.of(VALUES1, VALUES2), values -> notingZeros(values, VALUES1)));
        conversions.add(signDoubtBeside(W));
        return conversions;
    }

    private static Values notingZeros(Values values, Parameter list) {
        return values.numbers(list).size() > values.get(N)
                ? values.assuming("Differences of 0 are left out, so n counts the others.")
                : values;
    }

    private static double z(Values values, Parameter sum) {
        double n = values.get(N);
        return standardized(values, sum, 0, n * (n + 1) / 2, n * (n + 1) * (2 * n + 1) / 24, "check n, or give z");
    }
}
