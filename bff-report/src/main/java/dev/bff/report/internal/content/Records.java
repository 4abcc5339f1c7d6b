package dev.bff.report.internal.content;

import dev.bff.core.EffectRange;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Point;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.core.internal.text.Fields;
import dev.bff.report.internal.wording.Hypotheses;
import dev.bff.report.internal.wording.Words;
import java.util.List;
import java.util.function.Function;

/** Models, studies and points as named values. */
final class Records {
    private Records() {}

    /** Returns the columns that tell one prior from another. */
    static Fields prior(Model model) {
        Fields fields = Fields.of(Setting.PRIOR, model.prior().id()).withAll(priorParameters(model));
        return model.isPlacedByMedian() ? fields.with(Setting.PLACED_BY, "median") : fields;
    }

    static Fields priorParameters(Model model) {
        return Words.values(model.prior().parameters(), model.priorValues(), true);
    }

    /** Returns all that the test read or derived. */
    static Fields inputs(Model model) {
        return Fields.of(Setting.TEST, model.test().id())
                .withAll(Words.values(model.inputs(), model.testValues(), false));
    }

    /** A study that several rows were merged into has none of their inputs. */
    static Fields inputs(Study study) {
        return Double.isNaN(study.statistic())
                ? Fields.of(Setting.TEST, study.model().test().id())
                : inputs(study.model()).with("statistic", study.statistic());
    }

    /** Returns ω as a record has it: none for a prior that is free of it. */
    static double omega(Model model, double omega) {
        return model.prior().dependsOnOmega() ? omega : Double.NaN;
    }

    static Fields point(Point point) {
        return Fields.of(Setting.OMEGA, point.omega()).with("log_bf10", point.logBf10());
    }

    static Fields effect(EffectRange range) {
        return Fields.of("effect", range.best())
                .with("effect_lower_95", range.lower())
                .with("effect_upper_95", range.upper());
    }

    /** Returns ω as a ratio, where it is the log of one. */
    static Fields ratio(Model model, double omega) {
        return model.effectScale().isLogRatio() ? Fields.of("omega_as_ratio", Math.exp(omega)) : new Fields();
    }

    /** Returns the settings of an H0 that is not the usual one. */
    static Fields nullSettings(Model model) {
        if (model.nullHypothesis() instanceof NullHypothesis.Interval interval) {
            return Fields.of(Setting.NULL_LOWER, interval.lower()).with(Setting.NULL_UPPER, interval.upper());
        }
        if (model.nullHypothesis() instanceof NullHypothesis.Distributed distributed) {
            return Fields.of(Setting.NULL_PRIOR, distributed.prior()).with(Setting.NULL_OMEGA, distributed.omega());
        }
        return model.origin() == 0 ? new Fields() : Fields.of(Setting.NULL_VALUE, model.origin());
    }

    /** Returns the columns that put one log Bayes factor before a person. */
    static Fields evidence(double log, Choices options, Hypotheses hypotheses) {
        return Fields.of(options.named("BF10"), options.factor(log))
                .with(options.named("log BF10"), Words.logBayesFactor(options.shown(log)))
                .with("Evidence", hypotheses.label(log, options.evidence));
    }

    /** Tells whether there are items, and all have the same value of a property. */
    static <T> boolean areAlike(List<T> items, Function<T, ?> property) {
        return items.stream().map(property).distinct().count() == 1;
    }
}
