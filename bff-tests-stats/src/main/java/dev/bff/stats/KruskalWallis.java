package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The rank test of several groups: H ~ χ²(df, λ), with λ = n w², where w² is the share of the ranks' variance that lies between the groups. */
@API(status = API.Status.STABLE, since = "0.3.0")
public final class KruskalWallis extends ChiSquaredFamily {
    private static final Parameter H =
            Inputs.unsigned(Inputs.LARGEST_CHI_SQUARED, "H", "χ²", "chi2", "chisq", "chi_squared");

    /** With fewer values than this in the average group, the χ² form gets a warning. */
    private static final int FEWEST_IN_GROUP = 5;

    /** Makes the test. */
    public KruskalWallis() {
        super(new Declaration("kruskal-wallis", "Kruskal–Wallis rank test", H)
                .aliases("kruskal")
                .neverInferred());
    }

    @Override
    public Design design(Values values) {
        Design chiSquared = super.design(values);
        return new Approximate(
                chiSquared,
                List.of(chiSquared
                        .effectScales()
                        .get(0)
                        .withMeaning("the root of the share of the ranks' variance that lies between the groups")),
                "H is taken in its limiting χ² form. That is an approximation.");
    }

    @Override
    public List<Conversion> conversions() {
        return Stream.concat(super.conversions().stream(), Stream.of(Conversion.review(parameters(), this::doubted)))
                .toList();
    }

    private Values doubted(Values values) {
        double n = values.get(sampleSizes().get(0));
        if (values.get(H) > n - 1) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    H.name(),
                    "H = " + Inputs.plain(values.get(H)) + " is impossible with n = " + Inputs.plain(n)
                            + ", since it is at most n − 1: give the size of all the groups together.");
        }
        return n >= FEWEST_IN_GROUP * (values.get(Inputs.DF) + 1)
                ? values
                : values.warning(Message.of(
                                Code.POOR_APPROXIMATION,
                                "With fewer than " + FEWEST_IN_GROUP
                                        + " values in a group, H is far from a χ²: take the result as rough.")
                        .about("n"));
    }
}
