package dev.bff.poolings;

import org.apiguardian.api.API;

/**
 * Three levels: the true effects of the rows in one cluster have a share ρ of τ² in common, and ρ is uniform on (0, 1). Sampling errors are
 * independent.
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public final class MultilevelEffects extends NormalEffects {
    /** Makes the pooling. */
    public MultilevelEffects() {
        super("multilevel", "The effects vary within and between clusters of rows", Variation.MULTILEVEL);
    }

    @Override
    public String assumption() {
        return "The rows' true effects are normal about a mean, with a standard deviation τ under both hypotheses, and those of one cluster have a share of τ² in common. Their sampling errors are independent. The prior at ω is that of the mean.";
    }
}
