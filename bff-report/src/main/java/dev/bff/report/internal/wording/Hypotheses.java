package dev.bff.report.internal.wording;

import dev.bff.api.Combination;
import dev.bff.api.Support;
import dev.bff.api.Term;
import dev.bff.core.Alternative;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;

/**
 * H0 and H1 in words, each a phrase that can follow "under". Their numbers are on the effect's natural scale.
 *
 * @param forNull what evidence in H0's favour is evidence for, or against
 * @param plain whether they are the usual pair, an effect and none
 * @param glosses what a sentence adds when it first names each
 */
public record Hypotheses(String h0, String h1, String forNull, boolean plain, Glosses glosses) {
    /** Each hypothesis on the effect's other scale, where it has two; otherwise empty. */
    public record Glosses(String h0, String h1) {
        static final Glosses NONE = new Glosses("", "");
    }

    /** Whose effect the hypotheses are about, with the words that go before and after its noun. */
    public record Subject(String before, String after, String none) {
        /** That of one study. */
        public static final Subject STUDY = new Subject("", "", "no effect");
        /** Those of independent studies, each with its own. */
        static final Subject EACH_STUDY = new Subject("study-specific ", "", "no effect in any study");
        /** The one that all studies share. */
        static final Subject SHARED = new Subject("shared ", "", "no effect in any study");
        /** The mean of effects that differ. */
        static final Subject MEAN = new Subject("", " on average", "no effect on average");
        /** The one that a pooling defines for itself. */
        static final Subject POOLED = new Subject("pooled ", "", "no pooled effect");

        /** The standard deviation of the studies' true effects. */
        static final Subject SPREAD = new Subject("", "", "no heterogeneity");

        public static Subject of(Combination combination) {
            if (combination.tested().equals(Term.HETEROGENEITY)) {
                return SPREAD;
            }
            return combination
                    .moderator()
                    .map(moderator -> new Subject(
                            "moderating ",
                            " of " + moderator.column(),
                            "no moderating effect of " + moderator.column()))
                    .orElseGet(() -> of(combination.subject()));
        }

        private static Subject of(Combination.Kind kind) {
            return switch (kind) {
                case INDEPENDENT -> EACH_STUDY;
                case SHARED -> SHARED;
                case VARYING -> MEAN;
                case JOINT -> POOLED;
            };
        }

        /** Returns a phrase such as "a positive shared effect" or "an odds ratio above 1.25 on average". */
        String phrase(String adjective, String noun, String range) {
            if (equals(SPREAD)) {
                return range.isEmpty() ? "heterogeneity" : "heterogeneity, with a spread of the " + noun + " " + range;
            }
            String core = adjective + before + noun;
            String counted =
                    equals(EACH_STUDY) ? core + "s" : ("aeiou".indexOf(core.charAt(0)) < 0 ? "a " : "an ") + core;
            return counted + (range.isEmpty() ? "" : " " + range) + after;
        }

        boolean isPlain() {
            return List.of(STUDY, EACH_STUDY, SHARED).contains(this);
        }
    }

    public static Hypotheses of(Model model) {
        return of(model, Subject.STUDY);
    }

    public static Hypotheses of(Model model, Subject subject) {
        var numbers = new EffectWords(model.effectScale());
        if (model.nullHypothesis() instanceof NullHypothesis.Interval interval) {
            return ofInterval(model, interval, subject);
        }
        String sign =
                switch (model.alternative()) {
                    case TWO_SIDED -> "";
                    case GREATER -> "positive ";
                    case LESS -> "negative ";
                };
        if (model.nullHypothesis() instanceof NullHypothesis.Distributed distributed) {
            String h0 = subject.phrase(
                    "",
                    "effect",
                    "from the " + distributed.prior() + " prior at " + numbers.named(distributed.omega()));
            return new Hypotheses(
                    h0,
                    subject.phrase(sign, "effect", "from the " + model.prior().id() + " prior at ω"),
                    "for " + h0,
                    false,
                    Glosses.NONE);
        }
        boolean twoSided = model.alternative() == Alternative.TWO_SIDED;
        String relation = model.alternative() == Alternative.GREATER ? "above " : "below ";
        if (model.origin() == 0) {
            String h1 = subject.phrase(sign, "effect", "");
            return new Hypotheses(
                    subject.none(),
                    h1,
                    twoSided ? "for " + subject.none() : "against " + h1,
                    twoSided && subject.isPlain(),
                    model.effectScale().isLogRatio() && !twoSided
                            ? new Glosses("", numbers.noun() + " " + relation + numbers.given(0))
                            : Glosses.NONE);
        }
        String value = numbers.given(model.origin());

        String h0 = subject.phrase("", numbers.noun(), "of exactly " + value);
        String h1 = subject.phrase("", numbers.noun(), (twoSided ? "other than " : relation) + value);
        return new Hypotheses(
                h0, h1, twoSided ? "for " + h0 : "against " + h1, false, inOmega(model, Words.effect(model.origin())));
    }

    private static Hypotheses ofInterval(Model model, NullHypothesis.Interval interval, Subject subject) {
        var numbers = new EffectWords(model.effectScale());
        boolean signed = model.test().support() == Support.SIGNED;
        double least = signed && model.alternative() != Alternative.GREATER ? Double.NEGATIVE_INFINITY : 0;
        double most = model.alternative() == Alternative.LESS ? 0 : Double.POSITIVE_INFINITY;
        double lower = Math.max(least, interval.lower());
        double upper = Math.min(most, interval.upper());
        var outside = new StringJoiner(" or ");
        if (lower > least) {
            outside.add(range(least, lower, false, numbers::given));
        }
        if (upper < most) {
            outside.add(range(upper, most, false, numbers::given));
        }
        boolean symmetric = lower == -upper && numbers.given(lower).equals("-" + numbers.given(upper));
        String h0 = subject.phrase("", numbers.noun(), range(lower, upper, true, numbers::given));
        String h1 =
                subject.phrase("", numbers.noun(), symmetric ? "beyond ±" + numbers.given(upper) : outside.toString());
        return new Hypotheses(h0, h1, "for " + h0, false, inOmega(model, range(lower, upper, true, Words::effect)));
    }

    private static Glosses inOmega(Model model, String numbers) {
        return model.effectScale().naturalScale().isPresent()
                ? new Glosses(model.effectScale().unit() + " " + numbers, "")
                : Glosses.NONE;
    }

    private static String range(double from, double to, boolean closed, DoubleFunction<String> shown) {
        if (Double.isInfinite(from)) {
            return closed ? "of " + shown.apply(to) + " or less" : "below " + shown.apply(to);
        }
        if (Double.isInfinite(to)) {
            return closed ? "of " + shown.apply(from) + " or more" : "above " + shown.apply(from);
        }
        return shown.apply(from).equals("-" + shown.apply(to))
                ? "within ±" + shown.apply(to)
                : "between " + shown.apply(from) + " and " + shown.apply(to);
    }

    /** Returns H0 with its tag, as a sentence first names it. */
    public String taggedH0() {
        return h0 + (glosses.h0.isEmpty() ? " (H0)" : " (H0: " + glosses.h0 + ")");
    }

    /** Returns H1 likewise. */
    public String taggedH1() {
        return h1 + (glosses.h1.isEmpty() ? " (H1)" : " (H1: " + glosses.h1 + ")");
    }

    /** Returns "for an effect", or the like for H0. */
    public String side(double logBf10) {
        return logBf10 > 0 ? "for " + h1 : forNull;
    }

    /** Returns the strength and the side, for a table. */
    public String label(double logBf10, EvidenceScale scale) {
        return plain || EvidenceScale.isEven(logBf10)
                ? scale.label(logBf10)
                : scale.strength(logBf10) + " " + side(logBf10);
    }

    /** Returns the line below a figure that names them. */
    public String caption() {
        return "H₁: " + h1 + ".   H₀: " + h0 + ".";
    }

    /** Returns the line that tells what BF10 is. */
    public String meaning() {
        return "how many times as likely the data are under " + taggedH1() + " as under " + taggedH0();
    }
}
