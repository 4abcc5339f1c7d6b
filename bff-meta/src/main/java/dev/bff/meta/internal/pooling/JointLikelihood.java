package dev.bff.meta.internal.pooling;

import dev.bff.api.EffectScale;
import dev.bff.api.Estimand;
import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.api.SubModel;
import dev.bff.api.Support;
import dev.bff.core.Model;
import dev.bff.core.Posterior;
import dev.bff.core.Study;
import dev.bff.core.internal.curves.LikelihoodOutline;
import dev.bff.core.internal.numerics.DensityPanels;
import dev.bff.core.internal.numerics.Frame;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * What every model of a pooled effect answers: the effect's likelihood ratio, its unknowns' posteriors, its models' evidence and its error.
 * Likelihoods are in the λ of a unit model. The defaults are those of a likelihood that has no unknowns.
 */
public interface JointLikelihood {
    /** A model, with the log of its weight times its marginal likelihood when H0 and H1 have even odds. */
    record Weighed(SubModel model, double logMarginal) {}

    /**
     * The posterior of one quantity.
     *
     * @param chance the posterior chance of the averaged models that have it, on which its quantiles are conditional
     * @param position where along a moderator it is the mean effect, if it is one
     */
    record Marginal(
            String name,
            String meaning,
            DoubleUnaryOperator quantile,
            double chance,
            Optional<Estimand.Position> position) {}

    /**
     * The posteriors of all but the tested effect.
     *
     * @param tau the quantiles of the standard deviation of the true effects, if they differ
     * @param prediction those of a new study's true effect, likewise
     */
    record Unknowns(
            Optional<DoubleUnaryOperator> tau, Optional<DoubleUnaryOperator> prediction, List<Marginal> others) {
        public static final Unknowns NONE = new Unknowns(Optional.empty(), Optional.empty(), List.of());
    }

    /** Returns the model in whose λ the likelihoods are: that of the study with the largest λ(ω). */
    Model unit();

    /** Returns the likelihood ratio of all the studies. */
    Likelihood whole();

    /** Returns, for each study, the pooled log BF10 at ω without it. */
    List<Double> leaveOneOut(double omega);

    /** Returns, for each study, the pooled log BF10 at ω of it and those before it. */
    List<Double> cumulative(double omega);

    /** Returns each model's evidence, rivals included, with the prior at ω. */
    default List<Weighed> weighed(double omega) {
        return List.of();
    }

    /** Returns the unknowns' posteriors, given the quantiles of the effect {@linkplain #underFlatPrior under a flat prior}. */
    default Unknowns unknownsUnderFlatPrior(DoubleUnaryOperator effect) {
        return Unknowns.NONE;
    }

    /** Returns the posteriors of τ and of a new study's effect under H1, given that of the effect. */
    default Unknowns unknownsUnder(Posterior effect) {
        return Unknowns.NONE;
    }

    /** Returns the error allowed in log BF10, relative to max(1, |log BF10|), if it has unknowns. */
    default OptionalDouble accuracy() {
        return OptionalDouble.empty();
    }

    /** Returns the least value of the effect: 0 for one without a sign. */
    default double leastEffect() {
        return unit().test().support() == Support.SIGNED ? Double.NEGATIVE_INFINITY : 0;
    }

    /** Returns the quantiles of the effect under a flat prior. A likelihood that levels off, or falls too slowly, has none. */
    default Optional<DoubleUnaryOperator> underFlatPrior() {
        Likelihood likelihood = whole();
        EffectScale scale = unit().effectScale();
        var outline = new LikelihoodOutline(likelihood, leastEffect() < 0);
        if (!Double.isFinite(outline.peak())) {
            return Optional.empty();
        }
        DoubleUnaryOperator logDensity = effect -> likelihood.logLikelihoodRatio(scale.noncentrality(effect));
        Peak top = inEffects(new Peak(outline.peak(), outline.frame().width()));
        var sketch = new DensityPanels.Sketch(
                new Frame(top.location(), top.width()),
                logDensity.applyAsDouble(top.location()),
                outline.hasOneHump() && likelihood.spikes().isEmpty()
                        ? List.of()
                        : outline.landmarks().stream().map(this::inEffects).toList(),
                List.of(),
                leastEffect());
        // That error in a panel's mass leaves the quantiles some eight digits.
        return DensityPanels.of(logDensity, sketch, 1e-9).map(panels -> panels::quantile);
    }

    /** Turns a peak in λ into one in the unit of ω. */
    default Peak inEffects(Peak peak) {
        EffectScale scale = unit().effectScale();
        double location = scale.effect(peak.location());
        return new Peak(location, scale.effect(peak.location() + peak.width()) - location);
    }

    static Model unitOf(List<Study> studies) {
        return Collections.max(studies, Comparator.comparingDouble(JointLikelihood::multiplier))
                .model();
    }

    static double multiplier(Study study) {
        return study.model().effectScale().noncentrality(1);
    }
}
