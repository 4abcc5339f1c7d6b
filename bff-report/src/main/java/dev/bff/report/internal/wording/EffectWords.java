package dev.bff.report.internal.wording;

import dev.bff.api.EffectScale;
import dev.bff.api.NaturalScale;
import dev.bff.core.EffectRange;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Fields;
import dev.bff.meta.PooledEffect;
import java.util.ArrayList;
import java.util.List;

/** Effects as people state them: on the natural scale of their unit, where it has one. */
public record EffectWords(EffectScale scale) {
    /** Returns what an effect is called, such as "odds ratio". */
    public String noun() {
        return scale.naturalScale().map(NaturalScale::name).orElse("effect");
    }

    /** Returns the unit and some remarks in brackets, to follow a number. A bare estimate's unit is the user's own, and has no name to give. */
    public String unitWith(String... remarks) {
        var parts = new ArrayList<>(List.of(remarks));
        if (!scale.isUnspecified() || scale.isLogRatio()) {
            parts.add(0, scale.unit());
        }
        return parts.isEmpty() ? "" : " (" + String.join("; ", parts) + ")";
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
    public String interval(EffectRange range) {
        return Double.isNaN(range.best())
                ? "no information"
                : best(range) + " [" + value(range.lower()) + ", " + value(range.upper()) + "]";
    }

    /** Returns the same as a table's cell, under its heading. */
    public Fields cell(EffectRange range) {
        return Fields.of(Words.capital(noun()) + " [95%]", interval(range));
    }

    /** Returns the estimate alone. A root that is found numerically is not exactly 0 where the effect is. */
    String best(EffectRange range) {
        double width = range.upper() - range.lower();
        return value(Math.abs(range.best()) < 1e-6 * width && Double.isFinite(width) ? 0 : range.best());
    }

    public static EffectRange range(PooledEffect.Interval interval) {
        return new EffectRange(interval.median(), interval.lower(), interval.upper());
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
