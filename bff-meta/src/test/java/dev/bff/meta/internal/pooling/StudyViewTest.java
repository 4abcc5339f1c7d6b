package dev.bff.meta.internal.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Distribution;
import dev.bff.api.LogSum;
import dev.bff.api.PooledStudy;
import dev.bff.core.Bff;
import dev.bff.meta.Pool;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a pooling sees of a study, against even grids and closed forms. */
class StudyViewTest {
    private static final Bff ENGINE = Bff.create();
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    private static PooledStudy view(String test, Map<String, ?> inputs) {
        return Pool.Member.of("study", ENGINE.test(test).with(inputs).study(), Map.of())
                .view();
    }

    private static PooledStudy trial(int treated, int controls) {
        return view("two-by-two", Map.of("events1", treated, "n1", 40, "events2", controls, "n2", 60));
    }

    /** The blurs run from far narrower than the likelihood to so wide that an empty cell's rise is a step. */
    @ParameterizedTest
    @CsvSource({"0, 5", "4, 0", "7, 12"})
    void aBlurredTrialIsItsMeanOverAnEvenGrid(int treated, int controls) {
        PooledStudy study = trial(treated, controls);
        DoubleUnaryOperator own = study.likelihood()::logLikelihoodRatio;
        for (double tau : new double[] {0.003, 0.4, 6, 700}) {
            double step = Math.min(0.2, tau / 3);
            int reach = (int) (12 * tau / step);
            for (double mean : new double[] {-1 - tau, 0.3, 2 * tau}) {
                double expected = LogSum.of(IntStream.rangeClosed(-reach, reach)
                                .mapToDouble(i -> own.applyAsDouble(mean + i * step) - Math.pow(i * step / tau, 2) / 2)
                                .toArray())
                        + Math.log(step / tau)
                        - LOG_ROOT_TWO_PI;
                assertThat(study.blurred(tau).applyAsDouble(mean))
                        .as("τ = %s, μ = %s", tau, mean)
                        .isCloseTo(expected, within(1e-9));
            }
        }
    }

    /** A count's log ratio has straight flanks. Where the blur's slope cancels a flank's, the integrand's mode crosses the corner between them. */
    @Test
    void aMeanThatBalancesAFlankIsItsMeanOverAnEvenGrid() {
        PooledStudy study = view("two-by-two", Map.of("events1", 31, "n1", 326, "events2", 34, "n2", 326));
        DoubleUnaryOperator own = study.likelihood()::logLikelihoodRatio;
        double tau = 109.73263183002396;
        for (double mean = 409_000; mean < 409_800; mean += 47.75) {
            double centre = mean;
            double expected = LogSum.of(IntStream.range(-400, 16_000)
                            .mapToDouble(i -> own.applyAsDouble(i / 10.0) - Math.pow((i / 10.0 - centre) / tau, 2) / 2)
                            .toArray())
                    - Math.log(10 * tau)
                    - LOG_ROOT_TWO_PI;
            assertThat(study.blurred(tau).applyAsDouble(mean)).isCloseTo(expected, within(-1e-10 * expected));
        }
    }

    /** Given a half-normal stretch s, an estimate is normal with the variance se² + τ²s². */
    @Test
    void aMixtureOfBlursIsItsMeanOverAnEvenGrid() {
        PooledStudy study = view("estimate", Map.of("estimate", 0.5, "se", 0.2));
        Distribution.Continuous halfNormal = Distribution.continuous(
                        0, 1, s -> Math.log(2) - s * s / 2 - LOG_ROOT_TWO_PI)
                .between(0, Double.POSITIVE_INFINITY);
        for (double tau : new double[] {1e-9, 0.01, 0.3, 8}) {
            for (double mean : new double[] {-1.5, 0, 0.5, 3}) {
                double expected = LogSum.of(IntStream.rangeClosed(-6000, 6000)
                                .mapToDouble(i -> i / 400.0)
                                .map(s -> -s * s / 2
                                        - Math.pow((0.5 - mean) / Math.hypot(0.2, tau * s), 2) / 2
                                        - Math.log(Math.hypot(0.2, tau * s) / 0.2))
                                .toArray())
                        - Math.log(400)
                        - LOG_ROOT_TWO_PI
                        + Math.pow(0.5 / 0.2, 2) / 2;
                assertThat(study.blurred(tau, halfNormal).applyAsDouble(mean))
                        .as("τ = %s, μ = %s", tau, mean)
                        .isCloseTo(expected, within(1e-7));
            }
        }
    }

    @Test
    void aTrialWithAnEmptyCellIsApproximatedAsPetoDoes() {
        double observedLessExpected = 0 - 5 * 0.4;
        double variance = 0.4 * 0.6 * 5 * 95 / 99;
        PooledStudy normal = trial(0, 5).asNormal();
        assertThat(trial(0, 5).degreesOfFreedom()).isEmpty();
        assertThat(normal.degreesOfFreedom()).hasValue(Double.POSITIVE_INFINITY);
        assertThat(normal.estimate()).isCloseTo(observedLessExpected / variance, within(1e-3));
        assertThat(normal.standardError()).isCloseTo(1 / Math.sqrt(variance), within(1e-3));
    }
}
