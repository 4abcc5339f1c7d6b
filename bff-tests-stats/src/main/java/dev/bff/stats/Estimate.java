package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Measure;
import dev.bff.api.PValues;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apiguardian.api.API;

/** Any normal estimate with a known standard error: estimate / se ~ N(λ, 1), with λ = ω / se. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Estimate extends DeclaredTest {
    static final Parameter ESTIMATE = Inputs.statistic("estimate", "yi", "b", "beta", "coef", "coefficient")
            .withFallbackAliases(
                    "TE", "effect_estimate", "effect_size", "effect", "es", "est", "mean_difference", "mean_diff", "md")
            .unlessBeside("statistic", List.of("estimate"), "the estimate over its standard error")
            .unlessBeside("beta", List.of("b"), "the standardized coefficient");
    static final Parameter SE = Parameter.number("se", "the estimate's standard error")
            .atLeast(1e-30)
            .atMost(1e30)
            .withAliases("sei", "std_error", "std_err", "standard_error")
            .withFallbackAliases(
                    "seTE",
                    "std_error_difference",
                    "se_d",
                    "se_g",
                    "se_log_or",
                    "se_log_rr",
                    "se_log_hr",
                    "se_ln_or",
                    "se_ln_rr",
                    "se_ln_hr",
                    "log_se",
                    "se_log");
    static final Parameter VARIANCE = Parameter.number("variance", "the estimate's variance, in place of se")
            .above(0)
            .withAliases("vi")
            .withFallbackAliases("var", "v", "var_d", "var_g");
    static final Conversion FROM_VARIANCE =
            Inputs.derived(SE, List.of(VARIANCE), values -> SE.check(Math.sqrt(values.get(VARIANCE))));

    private static final Parameter WALD = Parameter.number("wald", "the estimate over its standard error")
            .asFallback()
            .withFallbackAliases("statistic", "t", "z", "t_value", "z_value", "tval", "zval");

    /** Makes the test. */
    public Estimate() {
        super(new Declaration("estimate", "Normal estimate with its standard error", ESTIMATE)
                .parameters(SE)
                .aliases("wald", "generic")
                .measures(Measures.ALL));
    }

    @Override
    public Design design(Values values) {
        double se = values.get(SE);
        Measure measure = Measures.named(values).orElse(null);
        if (measure != null) {
            EstimateForms.requireFit(values, measure);
            return new NormalDesign(se, List.of(Measures.scale(measure, 1 / se)));
        }
        return new NormalDesign(
                se,
                EstimateForms.of(values)
                        .map(form -> List.of(form.scale().apply(1 / se)))
                        .orElseGet(() -> EffectScales.estimate(se)));
    }

    @Override
    public List<Conversion> conversions() {
        var conversions = new ArrayList<>(List.of(
                FROM_VARIANCE,
                Conversion.of(
                                List.of(Intervals.LOWER, Intervals.UPPER, ESTIMATE),
                                List.of(SE),
                                Intervals::toStandardError)
                        .alsoReading(Intervals.LEVEL, Intervals.SHAPE)));
        // An estimate that is given in any form says more than its p-value. A ratio's log, if that is there too, has
        // more digits.
        EstimateForms.ALL.stream()
                .sorted(Comparator.comparing(EstimateForms.Form::isRatio))
                .forEach(form -> conversions.add(Conversion.of(List.of(form.parameter()), List.of(ESTIMATE), values -> {
                    double value = values.get(form.parameter());
                    return values.with(ESTIMATE, form.isRatio() ? Math.log(value) : value);
                })));
        conversions.addAll(Peto.conversions());
        conversions.add(PValues.signed(
                this, values -> NormalDesign.STANDARD::survivalProbability, (values, z) -> z * values.get(SE)));
        conversions.add(Conversion.of(List.of(WALD, ESTIMATE), List.of(SE), Estimate::errorFromWald));
        conversions.add(Intervals.ratioDoubt());
        conversions.add(EstimateForms.proportionDoubt());
        conversions.add(PValues.direction(this, EstimateForms::fixesSign));
        return conversions;
    }

    @Override
    public List<Restatement> restatements() {
        return List.of(
                new Restatement(WALD, List.of(ESTIMATE, SE), values -> {
                    // Some programs print its size alone, or its square.
                    double z = values.get(ESTIMATE) / values.get(SE);
                    // Beside Fisher's z, whose variance is 1 / (n − 3), it may be the correlation's own t, which is
                    // sinh(z) √(n − 2).
                    double t = values.has(EstimateForms.FISHERS_Z)
                            ? Math.sinh(values.get(ESTIMATE)) * Math.hypot(1, 1 / values.get(SE))
                            : z;
                    return DoubleStream.of(z, Math.abs(z), z * z, t)
                            .mapToObj(Restatement.Range::of)
                            .toList();
                }),
                Restatement.of(VARIANCE, List.of(SE), values -> values.get(SE) * values.get(SE)),
                Intervals.endCheck(Intervals.LOWER, -1),
                Intervals.endCheck(Intervals.UPPER, 1),
                // The p-value may be that of a t with unknown df, or of another test of the same effect.
                PValues.rangedCheck(List.of(ESTIMATE, SE), values -> {
                    double z = Math.abs(values.get(ESTIMATE) / values.get(SE));
                    return new Restatement.Range(
                            NormalDesign.STANDARD.survivalProbability(1.05 * z),
                            TDistribution.of(4).survivalProbability(0.95 * z));
                }));
    }

    private static Values errorFromWald(Values values) {
        double error = values.get(ESTIMATE) / values.get(WALD);
        if (!SE.allows(error)) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    WALD.name(),
                    "The estimate " + values.get(ESTIMATE) + " over its t or z of " + values.get(WALD)
                            + " gives no standard error, since they differ in sign or one is 0: give se.");
        }
        return values.with(SE, error)
                .assuming("The standard error is the estimate over its t or z, which is taken as normal.");
    }
}
