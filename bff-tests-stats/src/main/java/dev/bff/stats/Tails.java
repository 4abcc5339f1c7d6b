package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.PValues;
import dev.bff.api.Restatement;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.TDistribution;

/** The p-values of the built-in tests, from the upper tails of their distributions under no effect. */
final class Tails {
    private Tails() {}

    static Conversion z(TestStatistic test) {
        return PValues.signed(test, values -> NormalDesign.STANDARD::survivalProbability, (values, z) -> z);
    }

    static Restatement zCheck(TestStatistic test) {
        return PValues.signedCheck(test, values -> NormalDesign.STANDARD::survivalProbability);
    }

    static Conversion t(TestStatistic test, ToDoubleFunction<Values> df) {
        return PValues.signed(
                test, values -> TDistribution.of(df.applyAsDouble(values))::survivalProbability, (values, t) -> t);
    }

    static Restatement tCheck(TestStatistic test, ToDoubleFunction<Values> df) {
        return PValues.signedCheck(test, values -> TDistribution.of(df.applyAsDouble(values))::survivalProbability);
    }

    static Conversion unsigned(TestStatistic test, Function<Values, VarianceDesign> design) {
        return PValues.unsigned(test, values -> design.apply(values).central()::survivalProbability);
    }

    static Restatement unsignedCheck(TestStatistic test, Function<Values, VarianceDesign> design) {
        return PValues.unsignedCheck(test, values -> design.apply(values).central()::survivalProbability);
    }
}
