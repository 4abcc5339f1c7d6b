package dev.bff.poolings;

import org.apiguardian.api.API;

/** The common and the random model, with equal weight. */
@API(status = API.Status.STABLE, since = "0.2.0")
public final class AveragedEffects extends NormalEffects {
    /** Makes the pooling. */
    public AveragedEffects() {
        super("averaged", "The common and the random model, averaged", Variation.AVERAGED);
    }

    @Override
    public String assumption() {
        return "With even odds, the studies share one true effect, or their effects are normal about a mean with a standard deviation τ. The prior at ω is that of the effect or the mean.";
    }
}
