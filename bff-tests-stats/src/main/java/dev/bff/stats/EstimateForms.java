package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Measure;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** The forms in which an estimate comes with a unit of its own: as a ratio, the log of one, d, or Fisher's z. */
final class EstimateForms {
    /**
     * One form.
     *
     * @param isRatio whether it and its interval must be logged
     * @param scale the effect scale for a multiplier
     */
    record Form(Parameter parameter, boolean isRatio, DoubleFunction<EffectScale> scale) {}

    static final Parameter LOG_RATIO = Parameter.number("log_ratio", "the log of a ratio, as the estimate")
            .asFallback()
            .withAliases(
                    "log_or",
                    "ln_or",
                    "lor",
                    "log_rr",
                    "ln_rr",
                    "log_hr",
                    "ln_hr",
                    "log_odds_ratio",
                    "log_risk_ratio",
                    "log_hazard_ratio");

    static final Parameter FISHERS_Z = Parameter.number("fisher_z", "Fisher's z of a correlation, as the estimate")
            .withAliases("fishers_z", "zi", "zr")
            .asFallback();

    static final List<Form> ALL = List.of(
            new Form(
                    ratio("ratio", "a ratio, whose log is then the estimate; se is that of the log"),
                    true,
                    EstimateForms::anyRatio),
            namedRatio(Measures.ODDS_RATIO, "OR", "aOR", "adjusted_or", "Exp(B)"),
            namedRatio(Measures.RISK_RATIO, "RR", "relative_risk"),
            namedRatio(Measures.HAZARD_RATIO, "HR", "aHR", "adjusted_hr"),
            namedRatio(Measures.RATE_RATIO, "IRR"),
            new Form(LOG_RATIO, false, EstimateForms::anyRatio),
            new Form(
                    Means.D
                            .withAliases("cohens_d", "cohen_d", "di", "g", "gi", "hedges_g", "smd")
                            .asFallback(),
                    false,
                    EffectScales::standardizedDifference),
            new Form(FISHERS_Z, false, EffectScales::fishersZ));

    private EstimateForms() {}

    private static Parameter ratio(String name, String meaning) {
        return Parameter.number(name, meaning).above(0).asFallback();
    }

    private static Form namedRatio(Measure measure, String... aliases) {
        String meaning = "the same for " + (measure.equals(Measures.ODDS_RATIO) ? "an " : "a ") + measure.name();
        return new Form(
                ratio(measure.name().replace(' ', '_'), meaning).withAliases(aliases),
                true,
                multiplier -> Measures.scale(measure, multiplier));
    }

    private static EffectScale anyRatio(double multiplier) {
        return EffectScales.logRatio("ratio", multiplier).asUnspecified();
    }

    /** Refuses a named measure that the estimate's own form contradicts. */
    static void requireFit(Values values, Measure measure) {
        of(values).ifPresent(form -> {
            EffectScale own = form.scale.apply(1);
            if (!own.measure()
                    .map(measure::equals)
                    .orElseGet(() -> Measures.scale(measure, 1).isLogRatio())) {
                throw InvalidInputException.of(
                        Code.CONFLICTING_INPUTS,
                        "measure",
                        "The estimate is given as " + form.parameter.name() + ", which is no " + measure.name()
                                + ". Beside an estimate {{measure}} only names its unit, and converts nothing: leave it out, or give the groups' data.");
            }
        });
    }

    /** Beside an estimate, a proportion is its logit. One between 0 and 1 may well be the proportion itself. */
    static Conversion proportionDoubt() {
        return Conversion.review(List.of(Estimate.ESTIMATE), values -> {
            double estimate = values.get(Estimate.ESTIMATE);
            return Measures.PROPORTION.isNamedIn(values) && estimate >= 0 && estimate <= 1
                    ? values.warning(Message.of(
                                    Code.UNCLEAR_MEASURE,
                                    "The estimate " + estimate
                                            + " was read as the logit of a proportion, but could be the proportion itself. Give the successes with n or, if it is a logit, set {{measure}} to plo.")
                            .about("measure"))
                    : values;
        });
    }

    /** Returns the form from which the estimate was converted, if it was. */
    static Optional<Form> of(Values values) {
        return ALL.stream().filter(form -> values.has(form.parameter)).findFirst();
    }

    static boolean isRatio(Values values) {
        return of(values).filter(Form::isRatio).isPresent();
    }

    /** Tells whether the result shows its own sign, as a ratio or an interval does, so that no direction can turn it. */
    static boolean fixesSign(Values values) {
        return isRatio(values) || values.has(Intervals.LOWER);
    }

    /** A z whose variance is 1 / (n − 3) is most likely Fisher's, and no test statistic. */
    static Conversion fisherDoubt(Parameter n) {
        return Conversion.review(
                List.of(Estimate.VARIANCE, n),
                values -> Math.abs(values.get(Estimate.VARIANCE) * (values.get(n) - 3) - 1) > 0.1
                        ? values
                        : values.warning(Message.of(
                                        Code.INCONSISTENT_VALUES,
                                        "z was read as a test statistic, but a variance of 1 / (n − 3) is that of Fisher's z: if it is that, say {{column}} fisher_z=NAME.")
                                .about("statistic")));
    }
}
