package dev.bff.meta.internal.pooling;

import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.api.Support;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Study;
import dev.bff.core.internal.curves.LikelihoodOutline;
import dev.bff.core.internal.numerics.Quantiles;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The likelihood of one pooled effect, in the λ of a unit model. */
public interface JointLikelihood {
    /** Returns the model in whose λ the likelihoods are: that of the study with the largest λ(ω). */
    Model unit();

    /** Returns the likelihood ratio of all the studies. */
    Likelihood whole();

    /** Returns, for each study, the pooled log BF10 at ω without it. */
    List<Double> leaveOneOut(double omega);

    /** Returns, for each study, the pooled log BF10 at ω of it and those before it. */
    List<Double> cumulative(double omega);

    /** Returns the posterior of the effect under a flat prior. A likelihood that levels off, or falls too slowly, has none. */
    default Optional<Quantiles> underFlatPrior() {
        Likelihood likelihood = whole();
        EffectScale scale = unit().effectScale();
        boolean signed = unit().test().support() == Support.SIGNED;
        var outline = new LikelihoodOutline(likelihood, signed);
        if (!Double.isFinite(outline.peak())) {
            return Optional.empty();
        }
        UnaryOperator<Peak> inEffects = peak -> new Peak(
                scale.effect(peak.location()),
                scale.effect(peak.location() + peak.width()) - scale.effect(peak.location()));
        return Quantiles.of(
                effect -> likelihood.logLikelihoodRatio(scale.noncentrality(effect)),
                inEffects.apply(outline.frame()),
                outline.hasOneHump() && likelihood.spikes().isEmpty()
                        ? List.of()
                        : outline.landmarks().stream().map(inEffects).toList(),
                signed ? Double.NEGATIVE_INFINITY : 0);
    }

    /** Returns the log of the mean of a ratio under H0 plus its mean under H1, with the prior at ω. */
    default double underEither(Likelihood ratio, double omega) {
        Model unit = unit();
        double atOrigin = ratio.logLikelihoodRatio(unit.effectScale().noncentrality(unit.origin()));
        double logBf10 = unit.given(ratio).logBf10(omega);
        double underNull = unit.nullHypothesis() instanceof NullHypothesis.Value
                ? atOrigin
                : atOrigin - unit.posterior(ratio, omega).logUpdate(unit.origin()) - logBf10;
        return underNull + LogSum.of(0, logBf10);
    }

    static Model unitOf(List<Study> studies) {
        return Collections.max(studies, Comparator.comparingDouble(JointLikelihood::multiplier))
                .model();
    }

    static double multiplier(Study study) {
        return study.model().effectScale().noncentrality(1);
    }
}
