package dev.bff.meta;

import dev.bff.meta.internal.pooling.JointLikelihood;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * What a pool's data say of its shared or mean effect, whatever the hypotheses are: the posterior under a flat prior.
 * It does not depend on ω, the prior, the alternative or the null.
 *
 * @param effect the shared or mean effect
 * @param tau the standard deviation of the studies' true effects, if the model lets them differ
 * @param prediction the true effect of a new study, likewise
 * @param unknowns the other unknowns that the model declares
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public record PooledEstimate(
        PooledEffect.Interval effect,
        Optional<PooledEffect.Interval> tau,
        Optional<PooledEffect.Interval> prediction,
        List<OfUnknown> unknowns) {
    /**
     * What the data say of one of a model's unknowns.
     *
     * @param chance the posterior chance of the averaged models that have it, on which the interval is conditional
     */
    public record OfUnknown(String name, String meaning, PooledEffect.Interval interval, double chance) {}

    /** Returns what the data say of the unknown of this name. */
    public Optional<PooledEffect.Interval> unknown(String name) {
        return unknowns.stream()
                .filter(unknown -> unknown.name.equals(name))
                .map(OfUnknown::interval)
                .findFirst();
    }

    static Optional<PooledEstimate> of(JointLikelihood joint) {
        return joint.underFlatPrior().map(effect -> {
            JointLikelihood.Unknowns unknowns = joint.unknownsUnderFlatPrior(effect);
            return new PooledEstimate(
                    PooledEffect.Interval.of(effect),
                    unknowns.tau().map(PooledEffect.Interval::of),
                    unknowns.prediction().map(PooledEffect.Interval::of),
                    unknowns.others().stream()
                            .map(other -> new OfUnknown(
                                    other.name(),
                                    other.meaning(),
                                    PooledEffect.Interval.of(other.quantile()),
                                    other.chance()))
                            .toList());
        });
    }
}
