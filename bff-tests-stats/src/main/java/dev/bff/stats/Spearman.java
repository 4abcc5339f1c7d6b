package dev.bff.stats;

import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import org.apiguardian.api.API;

/** Spearman's ρ: atanh ρ is normal with the variance 1.06 / (n − 3). */
@API(status = API.Status.STABLE, since = "0.3.0")
public final class Spearman extends RankCorrelation {
    private static final Parameter COEFFICIENT = Inputs.statistic("rs", "ρ", "rho", "spearman_rho", "spearman_r", "r")
            .above(-1)
            .below(1);

    /** Makes the test. */
    public Spearman() {
        super(new Declaration("spearman", "Spearman's rank correlation", COEFFICIENT)
                .aliases("spearmans-rho", "spearman-correlation"));
    }

    @Override
    double variance(double n) {
        return 1.06 / (n - 3);
    }

    @Override
    EffectScale scale(double multiplier) {
        return EffectScales.fishersZ(multiplier).withMeaning("atanh of the true rank correlation, Spearman's ρ");
    }
}
