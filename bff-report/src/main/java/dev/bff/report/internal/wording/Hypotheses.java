package dev.bff.report.internal.wording;

import dev.bff.api.Combination;
import dev.bff.api.Support;
import dev.bff.core.Alternative;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.internal.text.Digits;
import java.util.function.UnaryOperator;

/**
 * H0 and H1 in words, each a phrase that can follow "under".
 *
 * @param forNull what evidence in H0's favour is evidence for, or against
 * @param plain whether they are the usual pair, an effect and none
 */
public record Hypotheses(String h0, String h1, String forNull, boolean plain) {
    private static final String EFFECT = "effect";

    public static Hypotheses of(Model model) {
        if (model.nullHypothesis() instanceof NullHypothesis.Interval interval) {
            return ofInterval(model, interval);
        }
        String signed =
                switch (model.alternative()) {
                    case TWO_SIDED -> "an effect";
                    case GREATER -> "a positive effect";
                    case LESS -> "a negative effect";
                };
        if (model.nullHypothesis() instanceof NullHypothesis.Distributed distributed) {
            return pair(
                    "an effect from the " + distributed.prior() + " prior at " + Digits.exact(distributed.omega()),
                    signed + " from the " + model.prior().id() + " prior at ω");
        }
        boolean twoSided = model.alternative() == Alternative.TWO_SIDED;
        if (model.origin() == 0) {
            return new Hypotheses("no effect", signed, twoSided ? "for no effect" : "against " + signed, twoSided);
        }
        String value = Digits.exact(model.origin());
        String h1 = "an effect "
                + (twoSided ? "other than " : model.alternative() == Alternative.GREATER ? "above " : "below ") + value;
        return new Hypotheses(
                "an effect of exactly " + value,
                h1,
                twoSided ? "for an effect of exactly " + value : "against " + h1,
                false);
    }

    private static Hypotheses ofInterval(Model model, NullHypothesis.Interval interval) {
        double least = model.test().support() == Support.SIGNED && model.alternative() != Alternative.GREATER
                ? Double.NEGATIVE_INFINITY
                : 0;
        double most = model.alternative() == Alternative.LESS ? 0 : Double.POSITIVE_INFINITY;
        double lower = Math.max(least, interval.lower());
        double upper = Math.min(most, interval.upper());
        if (lower == least || upper == most) {
            return pair(
                    "an effect " + range(lower, upper, true),
                    "an effect " + (lower == least ? range(upper, most, false) : range(least, lower, false)));
        }
        if (lower == -upper) {
            return pair("an effect within ±" + Digits.exact(upper), "an effect beyond ±" + Digits.exact(upper));
        }
        String side = least == 0 && model.test().support() == Support.SIGNED
                ? "a positive effect"
                : most == 0 ? "a negative effect" : "an effect";
        return pair(
                "an effect " + range(lower, upper, true),
                side + " below " + Digits.exact(lower) + " or above " + Digits.exact(upper));
    }

    private static String range(double from, double to, boolean closed) {
        if (Double.isInfinite(from)) {
            return closed ? "of " + Digits.exact(to) + " or less" : "below " + Digits.exact(to);
        }
        if (Double.isInfinite(to)) {
            return closed ? "of " + Digits.exact(from) + " or more" : "above " + Digits.exact(from);
        }
        return "between " + Digits.exact(from) + " and " + Digits.exact(to);
    }

    private static Hypotheses pair(String h0, String h1) {
        return new Hypotheses(h0, h1, "for " + h0, false);
    }

    /** Returns the same for a pool, in which they concern each study's effect, the one they share, or their mean. */
    public Hypotheses pooled(Combination.Kind kind) {
        boolean none = h0.equals("no effect");
        UnaryOperator<String> qualified =
                switch (kind) {
                    case INDEPENDENT ->
                        phrase -> phrase + (phrase.endsWith("no effect") ? " in any study" : " in each study");
                    case SHARED ->
                        phrase -> phrase.endsWith("no effect")
                                ? phrase + " in any study"
                                : phrase.replaceFirst(
                                        "an " + EFFECT + "|(?<=ive )" + EFFECT,
                                        phrase.contains("ive " + EFFECT) ? "shared effect" : "a shared effect");
                    case VARYING -> phrase -> phrase + " on average";
                    case JOINT ->
                        phrase -> phrase.replaceFirst("an " + EFFECT, "a " + EFFECT)
                                .replaceFirst(EFFECT, "pooled effect");
                };
        return new Hypotheses(
                qualified.apply(h0),
                qualified.apply(h1),
                qualified.apply(forNull),
                plain && none && kind != Combination.Kind.VARYING && kind != Combination.Kind.JOINT);
    }

    /** Returns "for an effect", or the like for H0. */
    public String side(double logBf10) {
        return logBf10 > 0 ? "for " + h1 : forNull;
    }

    /** Returns the strength and the side, for a table. */
    public String label(double logBf10, EvidenceScale scale) {
        return plain || logBf10 == 0 ? scale.label(logBf10) : scale.strength(logBf10) + " " + side(logBf10);
    }

    /** Returns the line that tells what BF10 is. */
    public String meaning() {
        return "how many times as likely the data are under " + h1 + " (H1) as under " + h0 + " (H0)";
    }
}
