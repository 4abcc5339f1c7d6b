package dev.bff.meta;

import dev.bff.api.Combination;
import dev.bff.api.Estimand;
import dev.bff.meta.internal.pooling.JointLikelihood;
import java.util.ArrayList;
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
 * @param means the mean effects along its moderators
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public record PooledEstimate(
        PooledEffect.Interval effect,
        Optional<PooledEffect.Interval> tau,
        Optional<PooledEffect.Interval> prediction,
        List<OfUnknown> unknowns,
        List<FittedMean> means) {
    /** Makes the estimate of a pool without moderators. */
    public PooledEstimate(
            PooledEffect.Interval effect,
            Optional<PooledEffect.Interval> tau,
            Optional<PooledEffect.Interval> prediction,
            List<OfUnknown> unknowns) {
        this(effect, tau, prediction, unknowns, List.of());
    }

    /** The mean effect of a group, or at a place along a slope, with every other moderator at its centre. */
    @API(status = API.Status.STABLE, since = "0.3.0")
    public record FittedMean(Estimand.Position position, PooledEffect.Interval interval) {}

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

    /** A moderator that is not tested is left out of the unknowns, since {@link PoolTerms} estimates it under a flat prior. */
    static Optional<PooledEstimate> of(JointLikelihood joint, Combination combination) {
        return joint.underFlatPrior().map(effect -> {
            JointLikelihood.Unknowns unknowns = joint.unknownsUnderFlatPrior(effect);
            var others = new ArrayList<OfUnknown>();
            var means = new ArrayList<FittedMean>();
            for (JointLikelihood.Marginal other : unknowns.others()) {
                PooledEffect.Interval interval = PooledEffect.Interval.of(other.quantile());
                if (other.position().isPresent()) {
                    means.add(new FittedMean(other.position().orElseThrow(), interval));
                } else if (combination.terms().stream()
                        .noneMatch(term -> term.moderator().isPresent()
                                && term.coefficient().equals(other.name()))) {
                    others.add(new OfUnknown(other.name(), other.meaning(), interval, other.chance()));
                }
            }
            return new PooledEstimate(
                    PooledEffect.Interval.of(effect),
                    unknowns.tau().map(PooledEffect.Interval::of),
                    unknowns.prediction().map(PooledEffect.Interval::of),
                    List.copyOf(others),
                    List.copyOf(means));
        });
    }
}
