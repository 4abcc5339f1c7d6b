package dev.bff.stats;

import dev.bff.api.EffectScale;
import dev.bff.api.NaturalScale;
import dev.bff.api.Parameter;
import org.apiguardian.api.API;

/** Kendall's τ: atanh τ is normal with the variance 0.437 / (n − 4). */
@API(status = API.Status.STABLE, since = "0.3.0")
public final class Kendall extends RankCorrelation {
    private static final Parameter COEFFICIENT =
            Inputs.statistic("τ", "tau", "τb", "tau_b", "kendall_tau").above(-1).below(1);

    /** Makes the test. */
    public Kendall() {
        super(new Declaration("kendall", "Kendall's rank correlation", COEFFICIENT)
                .aliases("kendalls-tau", "kendall-correlation"));
    }

    @Override
    double variance(double n) {
        return 0.437 / (n - 4);
    }

    @Override
    EffectScale scale(double multiplier) {
        return EffectScale.linear("cohen", "Fisher's z of Kendall's τ", multiplier)
                .withMeaning("atanh of the true τ, which is about two thirds of a correlation")
                .withNaturalScale(new NaturalScale("Kendall's τ", Math::tanh, FisherDesign::atanh));
    }
}
