package dev.bff.report;

import dev.bff.core.EvidenceScale;
import dev.bff.core.Model;
import dev.bff.core.Point;
import dev.bff.core.Summary;
import dev.bff.core.internal.text.Digits;
import java.util.Optional;

/** The one sentence that sums up a curve. It always names both hypotheses, so that it cannot be read backwards. */
final class Conclusion {
    private Conclusion() {}

    /** Returns the conclusion at a single effect. */
    static String at(Point point, Model model, EvidenceScale scale) {
        double log = point.logBf10();
        String where = "At ω = " + Digits.exact(point.omega()) + " ("
                + model.effectScale().unit() + ") the data are ";
        if (log == 0) {
            return where + "equally likely under an effect (H1) and under no effect (H0).";
        }
        return where + Words.bayesFactor(Math.abs(log)) + " times as likely under "
                + (log > 0 ? "an effect (H1) as under no effect (H0): " : "no effect (H0) as under an effect (H1): ")
                + scale.strength(log) + " evidence for " + (log > 0 ? "an effect." : "no effect.");
    }

    /** Returns the conclusion from a whole curve. */
    static String of(Summary summary, Model model, EvidenceScale scale) {
        Point top = summary.maximum();
        double level = -scale.thresholds().get(1);
        Optional<String> beyond = summary.crossings().stream()
                .filter(crossing ->
                        crossing.logBf10() == level && !model.prior().isDirectional())
                .reduce((earlier, later) -> later)
                .map(crossing -> scale.strength(level) + " evidence for no effect against any ω above "
                        + Words.effect(crossing.omega()));
        String unit = " (" + model.effectScale().unit() + ")";
        if (top.logBf10() <= 0) {
            return "At every effect size the data favour no effect (H0) over an effect (H1)"
                    + beyond.map(text -> ", and they give " + text + unit).orElse("") + ".";
        }
        return "The data are at most " + Words.bayesFactor(top.logBf10())
                + " times as likely under an effect (H1) as under no effect (H0), at ω = "
                + Words.effect(top.omega()) + unit + ", which is " + scale.strength(top.logBf10())
                + " evidence for an effect"
                + beyond.map(text -> "; they give " + text).orElse("") + ".";
    }
}
