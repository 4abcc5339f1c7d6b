package dev.bff.meta;

import dev.bff.core.Posterior;
import dev.bff.meta.internal.pooling.JointLikelihood;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * What a pool says of its shared or mean effect under H1, for the prior at one ω.
 *
 * @param effect the posterior of that effect
 * @param variation what it says of the differences between the studies, if its model has any
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public record PooledEffect(Posterior effect, Optional<Variation> variation) {
    static PooledEffect of(JointLikelihood joint, double omega) {
        Posterior effect = joint.unit().posterior(joint.whole(), omega);
        JointLikelihood.Unknowns unknowns = joint.unknownsUnder(effect);
        return new PooledEffect(
                effect,
                unknowns.prediction()
                        .map(prediction -> new Variation(
                                ModelEvidence.of(joint.weighed(omega), false)
                                        .features()
                                        .getOrDefault(ModelEvidence.HETEROGENEITY, Double.NaN),
                                Interval.of(unknowns.tau().orElseThrow()),
                                Interval.of(prediction))));
    }

    /** A posterior's median and its central 95% interval. */
    public record Interval(double lower, double median, double upper) {
        /** Returns the interval of a distribution with these quantiles. */
        public static Interval of(DoubleUnaryOperator quantile) {
            return new Interval(
                    quantile.applyAsDouble(0.025), quantile.applyAsDouble(0.5), quantile.applyAsDouble(0.975));
        }
    }

    /**
     * How the studies' true effects differ.
     *
     * @param logEvidence the log Bayes factor for differing effects over equal ones; NaN if the pooling declares no model of equal ones
     * @param tau their standard deviation
     * @param prediction the true effect of a new study
     */
    public record Variation(double logEvidence, Interval tau, Interval prediction) {}
}
