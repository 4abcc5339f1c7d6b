package dev.bff.core;

import dev.bff.api.Code;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import dev.bff.api.Message;
import dev.bff.core.internal.curves.LikelihoodOutline;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Digits;
import java.util.Optional;
import java.util.OptionalDouble;

/** Signs in a study's numbers that they answer another question than the one that was meant. */
final class StudyDoubts {
    /** An effect of so many times the conventional "large" is far more often a misread column than a finding. */
    private static final double ABSURD = 8;

    /** The log likelihood ratio that is called very strong evidence, a little over three standard errors. */
    private static final double CLEAR = 5;

    private StudyDoubts() {}

    static Optional<Message> absurdSize(Study study) {
        Model model = study.model();
        EffectScale scale = model.effectScale();
        OptionalDouble estimate = scale.benchmarks().isEmpty() || Double.isNaN(study.statistic())
                ? OptionalDouble.empty()
                : model.design().estimateNoncentrality(study.statistic());
        double effect = estimate.isEmpty() ? 0 : scale.effect(estimate.getAsDouble());
        if (estimate.isEmpty()
                || !(Math.abs(effect) > ABSURD * scale.benchmarks().get(2))) {
            return Optional.empty();
        }
        return Optional.of(Message.of(
                        Code.ABSURD_EFFECT,
                        "The effect would be about " + Digits.rounded(effect, 3) + " (" + scale.unit()
                                + "), which is hardly ever real. Check that each input means what its name suggests: a standard error is no"
                                + " standard deviation, and a mean is tested against 0 unless {{test_value}} says otherwise.")
                .about(Reserved.STATISTIC));
    }

    static Optional<Message> wrongSide(Model model, Likelihood likelihood) {
        if (model.alternative() == Alternative.TWO_SIDED) {
            return Optional.empty();
        }
        var outline = new LikelihoodOutline(likelihood, true);
        double origin = model.effectScale().noncentrality(model.origin());
        int side = model.alternative() == Alternative.GREATER ? 1 : -1;
        if (!(side * (outline.peak() - origin) < 0 && outline.top() - likelihood.logLikelihoodRatio(origin) > CLEAR)) {
            return Optional.empty();
        }
        return Optional.of(Message.of(
                        Code.OPPOSITE_DIRECTION,
                        "The data point clearly in the opposite direction, to an effect "
                                + (side > 0 ? "below " : "above ")
                                + Digits.exact(model.origin())
                                + ", which neither hypothesis allows. So this is no evidence that H0 is true: check the sign, or set"
                                + " {{alternative}} to " + (side > 0 ? "less" : "greater") + " or two-sided.")
                .about(Setting.ALTERNATIVE));
    }
}
