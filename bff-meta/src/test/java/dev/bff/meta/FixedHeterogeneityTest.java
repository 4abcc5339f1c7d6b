package dev.bff.meta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.LogSum;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With a fixed τ, normal estimates and a normal prior, every quantity is elementary or one even sum. */
class FixedHeterogeneityTest {
    private static final double TAU = 0.3;
    private static final Analysis FIXED = Bff.create()
            .test("estimate")
            .prior("normal")
            .with(Map.of("heterogeneity_prior", "fixed", "heterogeneity_scale", TAU));

    private static Pool pool(String model, Analysis analysis, double error, double... estimates) {
        return Pool.of(
                Arrays.stream(estimates)
                        .mapToObj(y -> analysis.with(Map.of("estimate", y, "se", error))
                                .study())
                        .toList(),
                model);
    }

    /** Returns the log marginal likelihood of two estimates whose mean is N(0, ω²). Their mean and half their difference are independent. */
    private static double logMarginal(double first, double second, double error, double tau, double omega) {
        double own = (error * error + tau * tau) / 2;
        double shared = own + omega * omega;
        return -Math.pow(first - second, 2) / (8 * own)
                - Math.pow(first + second, 2) / (8 * shared)
                - Math.log(own * shared) / 2;
    }

    /** The peak of equal effects is up to 300 times as narrow as that of varying ones, and stands on it. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-1, 1e-2, 1e-3})
    void anAverageOfModelsKeepsTheSharpPeakOfEqualEffects(double error) {
        double second = 0.4 + 2 * error;
        double expected = LogSum.of(logMarginal(0.4, second, error, 0, 1), logMarginal(0.4, second, error, TAU, 1))
                - LogSum.of(logMarginal(0.4, second, error, 0, 0), logMarginal(0.4, second, error, TAU, 0));
        assertThat(pool("averaged", FIXED, error, 0.4, second).function().logBf10(1))
                .isCloseTo(expected, within(1e-8 * Math.max(1, expected)));
    }

    @Test
    void theEvidenceForHeterogeneityWeighsAnIntervalNullAndItsOutsideEvenly() {
        Analysis interval = FIXED.with(Map.of("null_lower", -0.1, "null_upper", 0.1));
        double expected = underEither(TAU) - underEither(0);
        assertThat(pool("random", interval, 0.15, 0.1, 0.6).heterogeneity(0.5).orElseThrow())
                .isCloseTo(expected, within(1e-7));
    }

    /** Adds the likelihood's means over the prior inside ±0.1 and outside it, by the midpoint rule. */
    private static double underEither(double tau) {
        double[] masses = new double[2];
        double[] sums = new double[2];
        IntStream.range(-400_000, 400_000).mapToDouble(i -> (i + 0.5) * 1e-5).forEach(mean -> {
            int part = Math.abs(mean) < 0.1 ? 0 : 1;
            double prior = Math.exp(-mean * mean / (2 * 0.25));
            masses[part] += prior;
            sums[part] += prior * Math.exp(logMarginal(0.1 - mean, 0.6 - mean, 0.15, tau, 0));
        });
        return Math.log(sums[0] / masses[0] + sums[1] / masses[1]);
    }

    @Test
    void aFixedTauIsItsOwnIntervalAndWidensThePrediction() {
        PooledEstimate estimate =
                pool("random", FIXED, 0.4, 0.1, 0.7).estimate().orElseThrow();
        PooledEffect.Interval tau = estimate.tau().orElseThrow();
        assertThat(List.of(tau.lower(), tau.median(), tau.upper())).containsOnly(TAU);
        assertThat(estimate.prediction().orElseThrow().upper())
                .isCloseTo(0.4 + 1.959963984540054 * Math.sqrt(0.25 / 2 + TAU * TAU), within(1e-6));
    }
}
