package dev.bff.poolings;

import org.apiguardian.api.API;

/** The random-effects model: study i's true effect is μ + τεᵢ, with εᵢ standard normal. */
@API(status = API.Status.STABLE, since = "0.2.0")
public final class RandomEffects extends NormalEffects {
    /** Makes the pooling. */
    public RandomEffects() {
        super("random", "The studies' effects vary about a mean", Variation.RANDOM);
    }

    @Override
    public String assumption() {
        return "The studies' true effects are normal about a mean, with a standard deviation τ under both hypotheses. The prior at ω is that of the mean.";
    }
}
