package dev.bff.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Likelihood;
import dev.bff.api.Placement;
import dev.bff.api.Provider;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.Reference;
import dev.bff.core.Stubs;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ProviderChecksTest {
    private static final DoubleFunction<Likelihood> NORMAL = x -> lambda -> lambda * (x - lambda / 2);

    static Stream<Named<Provider>> builtIns() {
        Bff engine = Reference.ENGINE;
        return Stream.of(engine.tests(), engine.priors(), engine.integrators())
                .flatMap(List::stream)
                .map(provider -> Named.of(provider.id(), provider));
    }

    @ParameterizedTest
    @MethodSource("builtIns")
    @Tag("slow")
    void everyBuiltInPasses(Provider provider) {
        assertThat(ProviderChecks.run(provider)).hasSizeGreaterThan(2).allMatch(Finding::passed);
    }

    static Stream<Arguments> defects() {
        Likelihood lopsided = new Likelihood() {
            @Override
            public double logLikelihoodRatio(double lambda) {
                return 0;
            }

            @Override
            public double logTwoSidedRatio(double lambda) {
                return lambda;
            }
        };
        return Stream.of(
                Arguments.of("declares itself soundly", new Stubs.Unit("Bad Id", Placement.SCALE, Stubs::normal)),
                Arguments.of("integrates to 1", new Stubs.Unit("p", Placement.SCALE, x -> Stubs.normal(x) + 1e-6)),
                Arguments.of("sits where it claims", new Stubs.Unit("p", Placement.MODE, Stubs::normal)),
                Arguments.of("sits where it claims", new Stubs.Unit("p", Placement.MEDIAN, Stubs::normal)),
                Arguments.of("sits where it claims", new Stubs.Unit("p", Placement.MEAN, Stubs::normal)),
                Arguments.of(
                        "sits where it claims",
                        new Stubs.Unit("p", Placement.STANDARD_DEVIATION, x -> -x - Math.log(2))),
                Arguments.of(
                        "has LR(0) = 1",
                        new Stubs.Statistic(
                                x -> lambda -> 1e-8 + NORMAL.apply(x).logLikelihoodRatio(lambda))),
                Arguments.of(
                        "has an LR with mean 1 under the null",
                        new Stubs.Statistic(x -> lambda -> lambda * (x - lambda))),
                Arguments.of("has an LR with one peak", new Stubs.Statistic(x -> new Likelihood() {
                    @Override
                    public double logLikelihoodRatio(double lambda) {
                        return NORMAL.apply(x).logTwoSidedRatio(Math.abs(lambda));
                    }

                    @Override
                    public Shape shape() {
                        return Shape.ONE_PEAK;
                    }
                })),
                Arguments.of("has a two-sided LR that averages the sides", new Stubs.Statistic(x -> lopsided)),
                Arguments.of(
                        "meets the accuracy it declares",
                        new Stubs.Skewed(exact -> new Integral(exact.logValue() + 1e-6, 1, 1))),
                Arguments.of(
                        "estimates its error honestly",
                        new Stubs.Skewed(exact -> new Integral(exact.logValue() + 2e-11, 0, 1))));
    }

    @ParameterizedTest
    @MethodSource("defects")
    void eachCheckAloneCatchesItsDefect(String check, Provider provider) {
        assertThat(ProviderChecks.run(provider))
                .filteredOn(finding -> !finding.passed())
                .extracting(Finding::check)
                .containsExactly(check);
        assertThatThrownBy(() -> ProviderChecks.verify(provider))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(check);
    }

    @Test
    void aNullDistributionMustHaveUnitMass() {
        assertThat(ProviderChecks.run(new Stubs.Statistic(NORMAL, Distribution.continuous(0, 1, x -> -x * x))))
                .anyMatch(finding -> !finding.passed() && finding.check().contains("mass 1"));
    }

    @Test
    void anIntegratorsFailureIsARowOfTheAccuracyReport() {
        Bff engine =
                Stubs.engineWith(new Stubs.Skewed(exact -> List.<Integral>of().get(0)));
        Analysis study = engine.test("t-one-sample").with(Map.of("t", 2.5, "n", 30));
        Map<String, Accuracy> rows = Accuracy.measure(
                        List.of(new AccuracyCase(study, Grid.of(0.2, 0.5), List.of())),
                        engine.integrators(),
                        Grid.of(1e-8))
                .stream()
                .collect(Collectors.toMap(row -> row.integrator().id(), row -> row));
        assertThat(rows.get("skewed").failures()).isEqualTo(2);
        assertThat(rows.get("skewed").firstFailure()).contains("skewed");
        assertThat(rows.get("legendre").maxError()).isLessThan(1e-8);
        assertThat(rows.get("laplace").maxError())
                .isBetween(1e-4, rows.get("laplace").claimedError());
        assertThat(rows.get("laplace").failures()).isZero();
    }
}
