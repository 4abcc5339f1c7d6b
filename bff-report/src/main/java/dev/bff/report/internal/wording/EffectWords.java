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

    private double natural(double effect) {
        return scale.naturalScale()
                .map(natural -> natural.fromEffect().applyAsDouble(effect))
                .orElse(effect);
    }
}
