package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import java.util.List;

/** Any normal estimate with a known standard error: estimate / se ~ N(λ, 1), with λ = ω / se. */
public final class Estimate implements TestStatistic {
    private static final Parameter ESTIMATE = Inputs.statistic("estimate", "yi", "b", "beta", "coef", "coefficient");
    private static final Parameter SE = Parameter.number("se", "the estimate's standard error")
            .atLeast(1e-30)
            .atMost(1e30)
            .withAliases("sei", "std_error", "std_err", "standard_error");
    private static final Parameter VARIANCE = Parameter.number("variance", "the estimate's variance, in place of se")
            .above(0)
            .withAliases("vi");
    private static final Parameter LOWER = Parameter.number("ci_lower", "a confidence interval's lower end")
            .withAliases("ci_lb", "ci_low", "conf_low", "lower_ci", "lower", "lcl");
    private static final Parameter UPPER = Parameter.number("ci_upper", "a confidence interval's upper end")
            .withAliases("ci_ub", "ci_high", "conf_high", "upper_ci", "upper", "ucl");
    private static final Parameter LEVEL = Parameter.number("ci_level", "the interval's coverage, as 0.95 or 95")
            .atLeast(0.5)
            .below(100)
            .withAliases("conf_level")
            .withDefault(0.95);

    @Override
    public String id() {
        return "estimate";
    }

    @Override
    public String description() {
        return "Normal estimate with its standard error";
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public Parameter statistic() {
        return ESTIMATE;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(SE);
    }

    @Override
    public Design design(Values values) {
        return new NormalDesign(values.get(SE), EffectScales.estimate(values.get(SE)));
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(
                Conversion.of(
                        List.of(VARIANCE),
                        List.of(SE),
                        values -> values.with(SE, SE.check(Math.sqrt(values.get(VARIANCE))))),
                Conversion.of(List.of(LOWER, UPPER, ESTIMATE), List.of(SE), Estimate::fromInterval)
                        .alsoReading(LEVEL),
                PValues.signed(this, values -> NormalDesign.STANDARD, (values, z) -> z * values.get(SE)));
    }

    private static Values fromInterval(Values values) {
        double lower = values.get(LOWER);
        double upper = values.get(UPPER);
        double estimate = values.get(ESTIMATE);
        // Rounding in print moves an estimate a little off centre. A ratio left unlogged moves it much more.
        if (!(lower < upper && Math.abs(estimate - (lower + upper) / 2) <= 0.06 * (upper - lower))) {
            throw new InvalidInputException(
                    LOWER.name(),
                    "The interval from " + lower + " to " + upper + " is not centred on the estimate " + estimate
                            + ": check the three values, and give the logs of a ratio and its bounds.");
        }
        double given = values.get(LEVEL);
        if (given >= 1 && given < 50) {
            throw new InvalidInputException(
                    LEVEL.name(), "ci_level = " + given + " is not a coverage: give one such as 0.95 or 95.");
        }
        double level = given < 1 ? given : given / 100;
        double halfWidth = NormalDesign.STANDARD.inverseSurvivalProbability((1 - level) / 2);
        return values.with(SE, SE.check((upper - lower) / (2 * halfWidth)))
                .assuming("The interval is taken as a normal " + Inputs.plain(Math.rint(level * 1e6) / 1e4)
                        + "% confidence interval.");
    }
}
