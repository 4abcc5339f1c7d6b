package dev.bff.core;

import dev.bff.api.EffectScale;
import dev.bff.core.internal.curves.LikelihoodOutline;
import java.io.Serializable;
import org.apiguardian.api.API;

/**
 * The effects whose likelihood reaches some level. An end is infinite where the likelihood levels off above it.
 *
 * @param best the effect with the highest likelihood: infinite on a plateau, and NaN if the likelihood is flat
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public record EffectRange(double best, double lower, double upper) implements Serializable {

    static EffectRange of(LikelihoodOutline outline, double level, EffectScale scale) {
        double lower = outline.end(-1, level);
        return new EffectRange(
                scale.effect(outline.peak()),
                scale.effect(scale.power() == 2 ? Math.max(0, lower) : lower),
                scale.effect(outline.end(1, level)));
    }
}
