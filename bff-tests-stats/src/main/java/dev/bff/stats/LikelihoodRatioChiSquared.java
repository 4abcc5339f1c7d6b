package dev.bff.stats;

import dev.bff.api.Parameter;
import org.apiguardian.api.API;

/** Twice a log likelihood ratio: x ~ χ²(df, λ), with λ = n w². */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class LikelihoodRatioChiSquared extends ChiSquaredFamily {
    private static final Parameter X =
            Inputs.unsigned(Inputs.LARGEST_CHI_SQUARED, "G²", "lrt", "lr", "Δχ²", "χ²", "chi2", "chisq");

    /** Makes the test. */
    public LikelihoodRatioChiSquared() {
        super(new Declaration("lrt", "Likelihood-ratio χ² test", X).aliases("likelihood-ratio", "g"));
    }
}
