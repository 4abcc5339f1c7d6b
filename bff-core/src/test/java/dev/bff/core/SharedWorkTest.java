package dev.bff.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The default integrator shares work among effects and studies, which must change no value. */
class SharedWorkTest {
    private static final Grid GRID = Grid.range(0.05, 1, 0.05);

    static Stream<Map<String, Object>> hypotheses() {
        return Stream.of(
                Map.of("prior", "cauchy"),
                Map.of("null_value", 0.2),
                Map.of("prior", "uniform", "alternative", "less"),
                Map.of("prior", "shifted-normal", "width", 0.001),
                Map.of("prior", "shifted-t", "width", 0.1, "alternative", "greater"),
                Map.of("null_lower", -0.1, "null_upper", 0.1),
                Map.of("prior", "normal", "null_upper", -0.2));
    }

    private static Study study(Analysis analysis, long seed) {
        var random = new Random(seed * 0x9E3779B97F4A7C15L);
        double n = Math.rint(5 * Math.pow(1e4, random.nextDouble()));
        return analysis.with(Map.of("statistic", random.nextGaussian() * (1 + 0.3 * Math.sqrt(n)), "n", n))
                .study();
    }

    @ParameterizedTest
    @MethodSource("hypotheses")
    void aCurveIsThatOfTheIntegratorWhichSharesNothing(Map<String, Object> hypothesis) {
        Analysis analysis = Reference.ENGINE.test("t-one-sample").with(hypothesis);
        for (int seed = 0; seed < 8; seed++) {
            double[] expected =
                    study(analysis.integrator("gauss-kronrod"), seed).logBf10(GRID);
            double[] found = study(analysis, seed).logBf10(GRID);
            for (int i = 0; i < expected.length; i++) {
                assertThat(found[i])
                        .as("seed %d, point %d", seed, i)
                        .isCloseTo(expected[i], within(2e-10 * Math.max(1, Math.abs(expected[i]))));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("hypotheses")
    void earlierStudiesChangeNoBit(Map<String, Object> hypothesis) {
        Analysis used = Bff.create().test("t-one-sample").with(hypothesis);
        IntStream.range(1, 6).forEach(seed -> study(used, seed).logBf10(GRID));

        assertThat(study(used, 0).logBf10(GRID))
                .isEqualTo(study(Bff.create().test("t-one-sample").with(hypothesis), 0)
                        .logBf10(GRID));
    }

    /** Under a normal prior of width w about ω, the curve of a z test peaks at the estimate. */
    @ParameterizedTest
    @CsvSource({"2.5, 100, 0.2", "-40, 10000, 0.001", "0.3, 9, 2"})
    void theMaximumIsFoundBetweenTheSharedPlaces(double z, double n, double width) {
        Point maximum = Reference.ENGINE
                .test("z-one-sample")
                .prior("shifted-normal")
                .with(Map.of("statistic", z, "n", n, "width", width))
                .study()
                .maximum();

        assertThat(maximum.omega()).isCloseTo(z / Math.sqrt(n), within(1e-8));
        assertThat(maximum.logBf10())
                .isCloseTo(0.5 * (z * z - Math.log1p(n * width * width)), within(1e-10 * Math.max(1, z * z)));
    }

    /** A heavy tail leaves the curve at about z²/2 everywhere, with a peak of some twenty log units at the estimate. */
    @Test
    void aLowSharpPeakOnAHighCurveIsFound() {
        Point maximum = Reference.ENGINE
                .test("z-one-sample")
                .prior("shifted-t")
                .with(Map.of("statistic", 1e5, "n", 1e8, "width", 1e-4, "tail_df", 1))
                .study()
                .maximum();

        assertThat(maximum.omega()).isCloseTo(10, within(1e-5));
    }
}
