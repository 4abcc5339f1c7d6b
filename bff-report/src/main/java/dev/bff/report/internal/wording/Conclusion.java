package dev.bff.report.internal.wording;

import dev.bff.core.EvidenceScale;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.core.Summary;
import dev.bff.core.internal.text.Digits;
import java.util.Optional;

/** The one sentence that sums up a curve. It always names both hypotheses, so that it cannot be read backwards. */
public record Conclusion(Model model, Hypotheses hypotheses, EvidenceScale scale) {
    private String odds(double log) {
        String h1 = hypotheses.h1() + " (H1)";
        String h0 = hypotheses.h0() + " (H0)";
        return Words.bayesFactor(Math.abs(log)) + " times as likely under "
                + (log > 0 ? h1 + " as under " + h0 : h0 + " as under " + h1);
    }

    private String verdict(double log) {
        return scale.strength(log) + " evidence " + hypotheses.side(log);
    }

    private String where(double omega) {
        return Words.effect(omega) + Words.unit(model, omega);
    }

    /** Returns the conclusion at a single effect. */
    public String at(Point point) {
        double log = point.logBf10();
        String start = "At ω = " + Digits.exact(point.omega()) + Words.unit(model, point.omega()) + " the data are ";
        return start
                + (Math.abs(log) < 1e-11
                        ? "equally likely under " + hypotheses.h1() + " (H1) and under " + hypotheses.h0() + " (H0)."
                        : odds(log) + ": " + verdict(log) + ".");
    }

    /** Returns the conclusion from a whole curve. */
    public String of(Summary summary) {
        Point top = summary.maximum();
        if (summary.failure().isPresent()) {
            return "Of the effects asked for, BF10 is highest at this one. " + at(top);
        }
        if (summary.isMaximumOnPlateau()) {
            return "The curve has no peak: it rises, and levels off from about ω = " + where(top.omega())
                    + ", where the data are " + (top.logBf10() > 0 ? "up to " : "at least ") + odds(top.logBf10())
                    + ", which is " + verdict(top.logBf10())
                    + ".";
        }
        Optional<Point> plateau = summary.plateau();
        if (plateau.isPresent() && plateau.get().equals(top) && Math.abs(top.logBf10()) < 1e-9) {
            return "The data say nothing: at every effect size they are equally likely under " + hypotheses.h1()
                    + " (H1) and under " + hypotheses.h0() + " (H0).";
        }
        String ending = plateau.map(level -> " From about ω = " + Words.effect(level.omega())
                        + " the curve levels off at BF10 = " + Words.bayesFactor(level.logBf10()) + ".")
                .orElse("");
        double level = -scale.thresholds().get(1);
        Optional<String> beyond = summary.crossings().stream()
                .filter(crossing ->
                        crossing.logBf10() == level && !model.prior().isDirectional())
                .reduce((earlier, later) -> later)
                .filter(crossing -> plateau.isEmpty() || plateau.get().logBf10() < level)
                .map(crossing -> verdict(level)
                        + (hypotheses.forNull().startsWith("for") ? " against any ω above " : " at any ω above ")
                        + Words.effect(crossing.omega()));
        if (top.logBf10() <= 0) {
            String least = top.logBf10() < -0.01 ? ", at least " + Words.bayesFactor(-top.logBf10()) + " to 1" : "";
            return "At every effect size the data favour " + hypotheses.h0() + " (H0) over " + hypotheses.h1() + " (H1)"
                    + least
                    + beyond.map(text -> ", and they give " + text + " ("
                                    + model.effectScale().unit() + ")")
                            .orElse("") + "." + ending;
        }
        return "The data are at most " + odds(top.logBf10()) + ", at ω = " + where(top.omega()) + ", which is "
                + verdict(top.logBf10())
                + beyond.map(text -> "; they give " + text).orElse("") + "." + ending;
    }
}
