package dev.bff.report.internal.content;

import dev.bff.api.Parameter;
import dev.bff.api.Values;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Point;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.report.internal.format.Fields;
import dev.bff.report.internal.wording.Hypotheses;
import dev.bff.report.internal.wording.Words;
import java.util.List;

/** Models, studies and points as named values. */
final class Records {
    private Records() {}

    /** Returns the columns that tell one prior from another. */
    static Fields prior(Model model) {
        Fields fields = Fields.of(Setting.PRIOR, model.prior().id()).withAll(priorParameters(model));
        return model.isPlacedByMedian() ? fields.with(Setting.PLACED_BY, "median") : fields;
    }

    static Fields priorParameters(Model model) {
        return values(model.prior().parameters(), model.priorValues(), true);
    }

    static Fields values(List<Parameter> parameters, Values values, boolean withDefaults) {
        var fields = new Fields();
        Words.values(parameters, values, withDefaults).forEach(fields::with);
        return fields;
    }

    /** Returns all that the test read or derived. */
    static Fields inputs(Model model) {
        return Fields.of(Setting.TEST, model.test().id()).withAll(values(model.inputs(), model.testValues(), false));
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
}
