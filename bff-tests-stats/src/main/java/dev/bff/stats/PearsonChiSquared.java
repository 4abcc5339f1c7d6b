package dev.bff.stats;

import dev.bff.api.Parameter;
import org.apiguardian.api.API;

/** Pearson's statistic: x ~ χ²(df, λ), with λ = n w². */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class PearsonChiSquared extends ChiSquaredFamily {
    private static final Parameter X = Inputs.unsigned(
            Inputs.LARGEST_CHI_SQUARED, "χ²", "chi2", "x2", "chisq", "chi_square", "chi_squared", "x_squared");

    /** Makes the test. */
    public PearsonChiSquared() {
        super(new Declaration("chi2", "Pearson's χ² test", X)
                .aliases("chi-square", "chi-squared", "chisq", "χ²", "pearsons-chi-squared"));
    }
}
