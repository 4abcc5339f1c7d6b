package dev.bff.core.plan;

import dev.bff.api.Code;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.core.Alternative;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.internal.numerics.LineRule;
import dev.bff.core.internal.text.Digits;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * The effect that a planned study's data will have: a value, or a normal distribution if it is uncertain.
 *
 * @param standardDeviation 0 for an effect that is known
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public record TrueEffect(double mean, double standardDeviation) {
    /** A normal distribution has under 1e-9 of its mass beyond so many standard deviations. */
    static final double MOST_DEVIATIONS = 6.2;
    /** Each node costs a distribution of the statistic. */
    private static final int MOST_NODES = 3000;

    /** Checks the standard deviation. */
    public TrueEffect {
        Parameter.number("true_effect_sd", "a standard deviation").atLeast(0).check(standardDeviation);
    }

    /** Returns an effect that is known. */
    public static TrueEffect of(double effect) {
        return new TrueEffect(effect, 0);
    }

    /** Tells whether H1 is true. Of an uncertain effect that is judged by its mean, but it is never exactly a point null. */
    public boolean isAlternative(Model model, double omega) {
        boolean neverNull = standardDeviation > 0
                && model.nullHypothesis() instanceof NullHypothesis.Value
                && model.alternative() == Alternative.TWO_SIDED;
        return neverNull || model.isAlternative(mean, omega);
    }

    /** Refuses an effect that a model's statistic cannot be followed to. */
    void requireFit(Model model) {
        boolean signed = model.test().support() == Support.SIGNED;
        if (!(Math.abs(model.effectScale().noncentrality(mean))
                        <= (model.effectScale().power() == 1 ? 3e3 : 1e7))
                || (mean < 0 && !signed)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    "true_effect",
                    "true_effect = " + Digits.exact(mean)
                            + " is not allowed: it must be at most 3000 standard errors from 0, and not negative for a test without a sign.");
        }
        if (standardDeviation > 0 && !(signed && model.effectScale().noncentrality(standardDeviation) <= 3e3)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    "true_effect_sd",
                    "true_effect_sd = " + Digits.exact(standardDeviation)
                            + " is not allowed: a normal effect needs a test with a sign, and may be at most 3000 standard errors wide.");
        }
    }

    /** Returns the log of a likelihood ratio's mean over this effect. */
    double logMeanRatio(Likelihood likelihood, EffectScale scale) {
        double centre = scale.noncentrality(mean);
        double blur = scale.noncentrality(standardDeviation);
        if (blur == 0) {
            return centre == 0 ? 0 : likelihood.logLikelihoodRatio(centre);
        }
        return likelihood
                .blurred(blur)
                .map(closed -> closed.applyAsDouble(centre))
                .orElseGet(() -> new LineRule(1e-10)
                        .of(e -> likelihood.logLikelihoodRatio(centre + blur * e)
                                - 0.5 * (e * e + Math.log(2 * Math.PI))));
    }

    /**
     * Returns effects with their weights, for the mean of a chance that changes over one standard error. It is the trapezoid rule, whose error at
     * this step is about exp(−2π² / 0.85²), or 1e-12.
     */
    Map<Double, Double> nodes(double standardError) {
        if (standardDeviation == 0) {
            return Map.of(mean, 1.0);
        }
        double step = 0.85 / Math.hypot(1, standardDeviation / standardError);
        if (!(2 * MOST_DEVIATIONS / step <= MOST_NODES)) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    "true_effect_sd",
                    "true_effect_sd = " + Digits.exact(standardDeviation)
                            + " spans too many standard errors for an exact plan of counts: at that size, plan for a z test.");
        }
        var nodes = new LinkedHashMap<Double, Double>();
        for (int j = (int) (-MOST_DEVIATIONS / step); j * step <= MOST_DEVIATIONS; j++) {
            nodes.put(
                    mean + standardDeviation * j * step,
                    step * Math.exp(-0.5 * j * step * j * step) / Math.sqrt(2 * Math.PI));
        }
        return nodes;
    }
}
