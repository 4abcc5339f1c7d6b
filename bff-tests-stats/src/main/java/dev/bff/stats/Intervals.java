package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.Values;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** An estimate's confidence interval: the standard error that it gives, and what it shows about the estimate's scale. */
final class Intervals {
    static final Parameter LOWER = Parameter.number("ci_lower", "a confidence interval's lower end")
            .withAliases("ci_lb", "ci_low", "conf_low", "lower_ci", "lower", "lcl")
            .withFallbackAliases(
                    "ci_start",
                    "lower_bound",
                    "lower_limit",
                    "lci",
                    "ll",
                    "lb",
                    "lower95",
                    "ci95_lower",
                    "95%_ci_lower",
                    "lower_95%_ci");
    static final Parameter UPPER = Parameter.number("ci_upper", "a confidence interval's upper end")
            .withAliases("ci_ub", "ci_high", "conf_high", "upper_ci", "upper", "ucl")
            .withFallbackAliases(
                    "ci_end",
                    "upper_bound",
                    "upper_limit",
                    "uci",
                    "ul",
                    "ub",
                    "upper95",
                    "ci95_upper",
                    "95%_ci_upper",
                    "upper_95%_ci");
    static final Parameter LEVEL = Parameter.number("ci_level", "the interval's coverage, as 0.95 or 95")
            .atLeast(0.5)
            .below(100)
            .withAliases("conf_level")
            .withDefault(0.95);

    static final Parameter SHAPE = Parameter.choice(
                    "ci_shape", "the interval's shape; skewed takes a profile or an exact one", "normal", "skewed")
            .withDefault(0)
            .asFallback();
    private static final String AS_RATIO =
            " If it is a ratio, give it as {{ratio}} (a column, with {{column}} ratio=NAME).";

    private Intervals() {}

    private static double level(Values values) {
        double given = values.get(LEVEL);
        if (given >= 1 && given < 50) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    LEVEL.name(),
                    "ci_level = " + given + " is not a coverage: give one such as 0.95 or 95.");
        }
        return given < 1 ? given : given / 100;
    }

    private static double normalHalfWidth(Values values) {
        return NormalDesign.STANDARD.inverseSurvivalProbability((1 - level(values)) / 2);
    }

    private static boolean isSkewed(Values values) {
        return values.choice(SHAPE).equals("skewed");
    }

    static Values toStandardError(Values values) {
        boolean ratio = EstimateForms.isRatio(values);
        double lower = ratio ? Math.log(values.get(LOWER)) : values.get(LOWER);
        double upper = ratio ? Math.log(values.get(UPPER)) : values.get(UPPER);
        double estimate = values.get(Estimate.ESTIMATE);
        // Rounding in print moves an estimate a little off centre, and a ratio's two decimals more than that.
        double rounding = ratio ? 0.005 * (1 / values.get(LOWER) + 1 / Math.exp(estimate)) : 0;
        if (isSkewed(values) && lower < estimate && estimate < upper && Double.isFinite(lower)) {
            // The half that faces no effect is the one that decides the evidence, and keeps the interval's own verdict
            // on significance.
            return values.with(
                            Estimate.SE,
                            Estimate.SE.check(
                                    (estimate > 0 ? estimate - lower : upper - estimate) / normalHalfWidth(values)))
                    .assuming(
                            "The interval is skewed, so the standard error is that of its half which faces no effect. The likelihood is then only roughly normal.");
        }
        if (!(lower < upper
                && Double.isFinite(lower)
                && Math.abs(estimate - (lower + upper) / 2) <= 0.06 * (upper - lower) + rounding)) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    LOWER.name(),
                    "The interval from " + values.get(LOWER) + " to " + values.get(UPPER)
                            + " is not centred on the "
                            + (ratio ? "ratio " + (float) Math.exp(estimate) + ", in logs" : "estimate " + estimate)
                            + ": check the three values." + (ratio ? "" : AS_RATIO)
                            + (lower < estimate && estimate < upper
                                    ? " If it is a profile or an exact interval, set {{ci_shape}} to skewed."
                                    : ""));
        }
        return values.with(Estimate.SE, Estimate.SE.check((upper - lower) / (2 * normalHalfWidth(values))))
                .assuming("The interval is taken as a normal " + Inputs.plain(Math.rint(level(values) * 1e6) / 1e4)
                        + "% confidence interval.");
    }

    /** An end lies as many standard errors out as a normal or a t interval puts it. Other methods come close to that. */
    static Restatement endCheck(Parameter end, int side) {
        return new Restatement(end, List.of(Estimate.ESTIMATE, Estimate.SE, LEVEL), values -> {
            if (isSkewed(values)) {
                return List.of();
            }
            double normal = normalHalfWidth(values);
            DoubleUnaryOperator at = errors -> values.get(Estimate.ESTIMATE) + side * errors * values.get(Estimate.SE);
            DoubleUnaryOperator shown = EstimateForms.isRatio(values) ? at.andThen(Math::exp) : at;
            var own = new Restatement.Range(shown.applyAsDouble(0.93 * normal), shown.applyAsDouble(1.35 * normal));
            // Tables often print a ratio's interval beside its log.
            return List.of(
                    own,
                    new Restatement.Range(
                            Math.exp(at.applyAsDouble(0.93 * normal)), Math.exp(at.applyAsDouble(1.35 * normal))));
        });
    }

    /** A ratio's interval is positive and centred in logs. Near 1 and narrow, it is also centred as it stands. */
    static Conversion ratioDoubt() {
        return Conversion.review(List.of(LOWER, UPPER), values -> {
                    double lower = values.get(LOWER);
                    double upper = values.get(UPPER);
                    double estimate = values.get(Estimate.ESTIMATE);
                    if (EstimateForms.of(values).isPresent() || !(lower > 0 && lower < estimate && estimate < upper)) {
                        return values;
                    }
                    double offInLogs = Math.abs(estimate - Math.sqrt(lower * upper));
                    double offAsItStands = Math.abs(estimate - (lower + upper) / 2);
                    double width = 2 * normalHalfWidth(values) * values.get(Estimate.SE);
                    boolean centredInLogs = offInLogs <= 0.008 + 0.01 * (upper - lower);
                    boolean clearlySo = offAsItStands > Math.max(0.011, 3 * offInLogs);
                    if (centredInLogs
                            && clearlySo
                            && width != upper - lower
                            && Math.abs(Math.log(upper / lower) / width - 1) < 0.03
                            && offAsItStands > 0.06 * (upper - lower)) {
                        throw InvalidInputException.of(
                                Code.LOOKS_LIKE_RATIO,
                                "statistic",
                                "The estimate " + estimate
                                        + " is a ratio, and se is that of its log, as the interval shows. It must not be tested against 0."
                                        + AS_RATIO);
                    }
                    boolean nearOne = (lower <= 1 && upper >= 1) || Math.abs(Math.log(estimate)) < 0.4;
                    return centredInLogs && (clearlySo || (nearOne && offInLogs <= offAsItStands + 0.005))
                            ? values.warning(Message.of(
                                            Code.LOOKS_LIKE_RATIO,
                                            "The estimate " + estimate
                                                    + " was tested against 0, but with its interval it looks like a"
                                                    + " ratio, whose null is 1." + AS_RATIO)
                                    .about("statistic"))
                            : values;
                })
                .alsoReading(LEVEL);
    }
}
