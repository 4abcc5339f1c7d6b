package dev.bff.meta;

import dev.bff.meta.internal.pooling.JointLikelihood;
import dev.bff.meta.internal.pooling.TauPosterior;
import dev.bff.meta.internal.pooling.VaryingEffects;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * What a pool's data say of its shared or mean effect, whatever the hypotheses are: the posterior under a flat prior.
 * It does not depend on ω, the prior, the alternative or the null.
 *
 * @param effect the shared or mean effect
 * @param tau the standard deviation of the studies' true effects, if the model lets them differ
 * @param prediction the true effect of a new study, likewise
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public record PooledEstimate(
        PooledEffect.Interval effect, Optional<PooledEffect.Interval> tau, Optional<PooledEffect.Interval> prediction) {
    static Optional<PooledEstimate> of(JointLikelihood joint) {
        return joint.underFlatPrior().map(effect -> {
            Optional<TauPosterior> variation = joint instanceof VaryingEffects varying
                    ? Optional.of(varying.posteriorUnderFlatPrior())
                    : Optional.empty();
            return new PooledEstimate(
                    PooledEffect.Interval.of(effect::at),
                    variation.map(found -> PooledEffect.Interval.of(found::tauQuantile)),
                    variation.map(found -> PooledEffect.Interval.of(found::predictiveQuantile)));
        });
    }
}
