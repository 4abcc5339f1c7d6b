package dev.bff.poolings;

import org.apiguardian.api.API;

/** The fixed-effect model: the studies' likelihood ratios multiply. */
@API(status = API.Status.STABLE, since = "0.2.0")
public final class CommonEffect extends NormalEffects {
    /** Makes the pooling. */
    public CommonEffect() {
        super("common", "All studies share one effect", Variation.COMMON);
    }

    @Override
    public String assumption() {
        return "All studies share one true effect, drawn once from the prior at ω.";
    }
}
