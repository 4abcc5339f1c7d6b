package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.Parameter;
import java.util.List;

/**
 * Peto's one-step estimate of a log odds or hazard ratio, from a group's observed less expected events O − E and their
 * variance V: the estimate is (O − E) / V, and its standard error is 1 / √V.
 */
final class Peto {
    private static final Parameter O_MINUS_E = Parameter.number(
                    "o_minus_e", "Peto's O − E, whose ratio to its variance is a log ratio")
            .asFallback();
    private static final Parameter VARIANCE = Parameter.number("o_minus_e_variance", "the variance V of O − E")
            .above(0)
            .asFallback();

    private Peto() {}

    static List<Conversion> conversions() {
        return List.of(
                Conversion.of(List.of(O_MINUS_E, VARIANCE), List.of(Estimate.ESTIMATE), values -> {
                    double logRatio = values.get(O_MINUS_E) / values.get(VARIANCE);
                    return values.with(Estimate.ESTIMATE, logRatio).with(EstimateForms.LOG_RATIO, logRatio);
                }),
                Inputs.derived(
                        Estimate.SE,
                        List.of(VARIANCE),
                        values -> Estimate.SE.check(1 / Math.sqrt(values.get(VARIANCE)))));
    }
}
