package dev.bff.meta;

import dev.bff.api.Combination;
import dev.bff.api.Unknown;
import dev.bff.meta.internal.pooling.JointLikelihood;
import dev.bff.meta.internal.pooling.TauPosterior;
import dev.bff.meta.internal.pooling.VaryingEffects;
import dev.bff.meta.internal.unknowns.ModelsJoint;
import dev.bff.meta.internal.unknowns.UnknownPosterior;
import dev.bff.meta.internal.unknowns.UnknownPosteriors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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

    private static PooledEstimate withUnknowns(
            PooledEffect.Interval effect, UnknownPosteriors posteriors, boolean isMean) {
        Optional<PooledEffect.Interval> tau = Optional.empty();
        var others = new ArrayList<OfUnknown>();
        for (UnknownPosterior posterior : posteriors.all()) {
            Unknown unknown = posterior.unknown();
            if (unknown.role() == Unknown.Role.HETEROGENEITY
                    && !posterior.fixedValue().equals(OptionalDouble.of(0))) {
                tau = Optional.of(PooledEffect.Interval.of(posterior::quantile));
            } else if (posterior.fixedValue().isEmpty() && posterior.chance() > 0) {
                others.add(new OfUnknown(
                        unknown.name(),
                        unknown.meaning(),
                        PooledEffect.Interval.of(posterior::quantile),
                        posterior.chance()));
            }
        }
        return new PooledEstimate(
                effect,
                tau,
                tau.filter(any -> isMean && posteriors.predicts())
                        .map(any -> PooledEffect.Interval.of(posteriors::predictiveQuantile)),
                List.copyOf(others));
    }

    static Optional<PooledEstimate> of(JointLikelihood joint, Combination combination) {
        return joint.underFlatPrior().map(effect -> {
            if (joint instanceof ModelsJoint models) {
                return withUnknowns(
                        PooledEffect.Interval.of(effect::at),
                        models.posteriors(),
                        combination.moderator().isEmpty());
            }
            Optional<TauPosterior> variation = joint instanceof VaryingEffects varying
                    ? Optional.of(varying.posteriorUnderFlatPrior())
                    : Optional.empty();
            return new PooledEstimate(
                    PooledEffect.Interval.of(effect::at),
                    variation.map(found -> PooledEffect.Interval.of(found::tauQuantile)),
                    variation.map(found -> PooledEffect.Interval.of(found::predictiveQuantile)),
                    List.of());
        });
    }
}
