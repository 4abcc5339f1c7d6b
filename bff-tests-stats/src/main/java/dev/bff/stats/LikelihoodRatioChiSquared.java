package dev.bff.stats;

import dev.bff.api.Parameter;
import java.util.List;
import org.apiguardian.api.API;

/** Twice a log likelihood ratio: x ~ χ²(df, λ), with λ = n w². */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class LikelihoodRatioChiSquared extends ChiSquaredFamily {
    private static final Parameter X =
            Inputs.unsigned(Inputs.LARGEST_CHI_SQUARED, "G²", "lrt", "lr", "Δχ²", "χ²", "chi2", "chisq");

    @Override
    public String id() {
        return "lrt";
    }

    @Override
    public String description() {
        return "Likelihood-ratio χ² test";
    }

    @Override
    public Parameter statistic() {
        return X;
    }

    @Override
    public List<String> aliases() {
        return List.of("likelihood-ratio", "g");
    }
}
