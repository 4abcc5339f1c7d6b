package dev.bff.report.internal.wording;

import dev.bff.api.EffectScale;
import dev.bff.api.NaturalScale;
import dev.bff.core.internal.text.Digits;

/** Effects as people state them: on the natural scale of their unit, where it has one. */
public record EffectWords(EffectScale scale) {
    /** Returns what an effect is called, such as "odds ratio". */
    public String noun() {
        return scale.naturalScale().map(NaturalScale::name).orElse("effect");
    }

    /** Returns a computed effect, to three digits. Near a bound of the scale, as r near 1, it has as many as tell it from that. */
    public String value(double effect) {
        if (scale.isLogRatio()) {
            return Words.ratio(effect);
        }
        double value = natural(effect);
        double bound = natural(Math.copySign(Double.POSITIVE_INFINITY, effect));
        return Double.isFinite(bound) && Words.effect(value).equals(Words.effect(bound))
                ? Digits.rounded(value, 6)
                : Words.effect(value);
    }

    /** Returns a number that the user gave, with all its digits if it was given on the scale that is shown. */
    String given(double effect) {
        String full = scale.naturalScale().isPresent() ? Digits.rounded(natural(effect), 12) : Digits.exact(effect);
        return scale.naturalScale().isEmpty() || full.length() <= 8 ? full : value(effect);
    }

    /** Returns the same with the scale's name, as in "an odds ratio of 1.25". */
    public String named(double effect) {
        return scale.naturalScale().isEmpty()
                ? given(effect)
                : Hypotheses.Subject.STUDY.phrase("", noun(), "of " + given(effect));
    }

    /** Returns an estimate with its interval, as in "0.45 [0.31, 0.66]". */
    public String interval(double best, double lower, double upper) {
        // A root that is found numerically is not exactly 0 where the effect is.
        double shown = Math.abs(best) < 1e-6 * (upper - lower) && Double.isFinite(upper - lower) ? 0 : best;
        return Double.isNaN(best) ? "no information" : value(shown) + " [" + value(lower) + ", " + value(upper) + "]";
    }

    /** Returns the effects on one side of a value, as in "a negative effect" or "an odds ratio below 1". */
    public String side(boolean above, double origin) {
        return scale.naturalScale().isEmpty() && origin == 0
                ? (above ? "a positive" : "a negative") + " effect"
                : Hypotheses.Subject.STUDY.phrase("", noun(), (above ? "above " : "below ") + given(origin));
    }

    private double natural(double effect) {
        return scale.naturalScale()
                .map(natural -> natural.fromEffect().applyAsDouble(effect))
                .orElse(effect);
    }
}
