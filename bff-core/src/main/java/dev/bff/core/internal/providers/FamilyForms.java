package dev.bff.core.internal.providers;

import dev.bff.api.Conversion;
import dev.bff.api.PValues;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.StatisticFamily;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** The p-values and cross-checks that a test gets by naming the family of its statistic. */
record FamilyForms(TestStatistic test, StatisticFamily family) {
    private static final Parameter DF = Parameter.fractionalCount("df", "the degrees of freedom, as a check")
            .optional();

    /** Returns them, unless the test names no family, or takes p-values in its own way. */
    static Optional<FamilyForms> of(TestStatistic test) {
        return test.family()
                .filter(family -> test.conversions().stream()
                        .flatMap(conversion -> conversion.needs().stream())
                        .noneMatch(need -> need.name().equals("p_value")))
                .map(family -> new FamilyForms(test, family));
    }

    List<Conversion> conversions() {
        return List.of(PValues.signed(test, this::upperTail, (values, quantile) -> quantile), PValues.direction(test));
    }

    List<Restatement> restatements() {
        Restatement ofP = PValues.signedCheck(test, this::upperTail);
        List<Parameter> sizes =
                test.parameters().stream().filter(Parameter::isRequired).toList();
        return family == StatisticFamily.Z
                ? List.of(ofP)
                : List.of(ofP, Restatement.of(DF, sizes, this::degreesOfFreedom));
    }

    private DoubleUnaryOperator upperTail(Values values) {
        return family == StatisticFamily.Z
                ? NormalDistribution.of(0, 1)::survivalProbability
                : TDistribution.of(degreesOfFreedom(values))::survivalProbability;
    }

    private double degreesOfFreedom(Values values) {
        return test.design(values)
                .degreesOfFreedom()
                .orElseThrow(() -> new Guard(test)
                        .fault(
                                "names the family t, but its design has no degrees of freedom: use Design.student",
                                null));
    }
}
