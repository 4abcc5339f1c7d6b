package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/** The rank test of two groups. Under H0, U has the mean n1 n2 / 2 and the variance n1 n2 (N + 1) / 12. In the limit, λ = √(3/π) √(n1 n2 / (N + 1)) · d. */
@API(status = API.Status.STABLE, since = "0.3.0")
public final class MannWhitney extends RankTest {
    private static final Parameter U = Parameter.number(
                    "u", "Mann and Whitney's U of either group, whose sign is then the direction")
            .atLeast(0)
            .withAliases("mann_whitney_u");
    private static final Parameter U1 = Parameter.number(
                    "u1", "the pairs in which group 1 is higher, which is R's W and SciPy's U")
            .atLeast(0)
            .withAliases("w");
    private static final Parameter RANK_SUM =
            Parameter.number("rank_sum", "the sum of the ranks of group 1").atLeast(1);

    /** Makes the test. */
    public MannWhitney() {
        super(new Declaration("mann-whitney", "Mann–Whitney rank test", Z)
                .parameters(Inputs.N1, Inputs.N2)
                .aliases("mann-whitney-u", "rank-sum", "wilcoxon-rank-sum", "wilcoxon"));
    }

    @Override
    Optional<Ordering> ordering(Values values) {
        return values.has(VALUES1) && values.has(VALUES2)
                ? Optional.of(Ordering.ofGroups(values.numbers(VALUES1), values.numbers(VALUES2)))
                : Optional.empty();
    }

    @Override
    EffectScale scale(Values values) {
        double n1 = values.get(Inputs.N1);
        double n2 = values.get(Inputs.N2);
        return EffectScales.standardizedDifference(Math.sqrt(EFFICIENCY * n1 * n2 / (n1 + n2 + 1)))
                .withMeaning("the difference between the groups' latent normal scores, in standard deviations");
    }

    @Override
    List<Conversion> ownConversions() {
        var conversions = new ArrayList<>(fromRaw(List.of(VALUES1, VALUES2)));
        conversions.add(
                from(
                        U1,
                        values -> values.with(Z, z(values, U1, 0))
                                .assuming(
                                        "W is taken as R gives it: the number of pairs in which group 1 is higher. SPSS's W is a sum of ranks, which is rank_sum here.")));
        conversions.add(from(
                RANK_SUM,
                values ->
                        values.with(Z, z(values, RANK_SUM, values.get(Inputs.N1) * (values.get(Inputs.N1) + 1) / 2))));
        conversions.add(from(
                        U,
                        values -> values.with(Z, Math.abs(z(values, U, 0)))
                                .assuming(
                                        "U is taken as a count of pairs. Programs differ in which group's it is, so it gives the effect's size and not its sign."))
                .directedBy(direction()));
        conversions.add(signDoubtBeside(U));
        return conversions;
    }

    private static Conversion from(Parameter sum, UnaryOperator<Values> rule) {
        return Conversion.of(List.of(sum, Inputs.N1, Inputs.N2), List.of(Z), rule);
    }

    private static double z(Values values, Parameter sum, double least) {
        double pairs = values.get(Inputs.N1) * values.get(Inputs.N2);
        return standardized(
                values,
                sum,
                least,
                least + pairs,
                pairs * (values.get(Inputs.N1) + values.get(Inputs.N2) + 1) / 12,
                "check the sizes, and give a count of pairs as {{u}}, or group 1's sum of ranks as {{rank_sum}}");
    }
}
