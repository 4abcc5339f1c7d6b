package dev.bff.meta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Pools that fall into two camps, or whose τ is far above its prior, have all their posteriors. */
@Timeout(60)
class HeterogeneityDomainTest {
    private static final Bff ENGINE = Bff.create();

    @Test
    void twoCampsFarApartHaveAPrediction() {
        Pool pool = ModelsTest.pool(
                "random",
                ENGINE.test("estimate"),
                List.of(
                        new double[] {-3.97, 1.12, 0},
                        new double[] {-5.46, 0.68, 0},
                        new double[] {0.53, 0.82, 0},
                        new double[] {0.15, 0.75, 0},
                        new double[] {-0.30, 1.24, 0}));
        assertThat(pool.function().logBf10(0.5)).isCloseTo(0.18561, within(1e-5));
        PooledEffect.Interval prediction =
                pool.effect(0.5).orElseThrow().variation().orElseThrow().prediction();
        assertThat(prediction.lower()).isBetween(-8.0, -5.0);
        assertThat(prediction.upper()).isBetween(4.0, 7.0);
    }

    static LongStream seeds() {
        return LongStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Tag("slow")
    void theQuantilesAreThoseOfAPlainQuadrature(long seed) {
        var random = new Random(seed * 0x9E3779B97F4A7C15L);
        double unit = Math.pow(10, 12 * random.nextDouble() - 6);
        double gap = Math.pow(10, 2.2 * random.nextDouble());
        boolean hasCamps = random.nextBoolean();
        var rows = new ArrayList<double[]>();
        for (int i = 2 + random.nextInt(12); i > 0; i--) {
            double error = Math.exp(0.7 * random.nextGaussian());
            double effect = gap * (hasCamps ? random.nextInt(2) : random.nextGaussian());
            rows.add(new double[] {unit * (effect + error * random.nextGaussian()), unit * error, 0});
        }
        var tauPrior = new TauPrior(
                random.nextBoolean(), unit * Math.pow(10, 2 * random.nextDouble() - 1.5), random.nextInt(3) == 0);
        Analysis analysis = ENGINE.test("estimate")
                .prior("normal")
                .with(Map.of(
                        "heterogeneity_prior",
                        tauPrior.isCauchy ? "half-cauchy" : "inverse-gamma",
                        "heterogeneity_scale",
                        tauPrior.scale));
        Pool pool = ModelsTest.pool(tauPrior.mayBeZero ? "averaged" : "random", analysis, rows);
        double omega = unit * Math.pow(10, 3 * random.nextDouble() - 1);

        PooledEstimate estimate = pool.estimate().orElseThrow();
        assertUpperLimits(
                rows,
                tauPrior,
                Double.POSITIVE_INFINITY,
                estimate.tau().orElseThrow(),
                estimate.prediction().orElseThrow());
        PooledEffect.Variation underH1 =
                pool.effect(omega).orElseThrow().variation().orElseThrow();
        assertUpperLimits(rows, tauPrior, omega, underH1.tau(), underH1.prediction());

        // Adding ρ to the unknowns changes nothing where each row is a cluster of its own, but for the digits that are
        // promised.
        if (!tauPrior.mayBeZero && seed % 4 == 0) {
            List<double[]> apart = new ArrayList<>();
            rows.forEach(row -> apart.add(new double[] {row[0], row[1], apart.size()}));
            PooledEffect.Variation nested = ModelsTest.pool("multilevel", analysis.with("nested_in", "x"), apart)
                    .effect(omega)
                    .orElseThrow()
                    .variation()
                    .orElseThrow();
            assertThat(nested.tau().median() / underH1.tau().median()).isCloseTo(1, within(2e-3));
            assertThat(nested.prediction().upper())
                    .isCloseTo(
                            underH1.prediction().upper(),
                            within(2e-3
                                    * (underH1.prediction().upper()
                                            - underH1.prediction().lower())));
        }
    }

    private record TauPrior(boolean isCauchy, double scale, boolean mayBeZero) {
        /** Returns the log density of log τ. */
        double logDensity(double tau) {
            double y = tau / scale;
            return isCauchy ? Math.log(2 / Math.PI * y / (1 + y * y)) : -Math.log(y) - 1 / y;
        }
    }

    /** Given τ, the mean is normal under a prior of width ω, so one even grid over log τ settles both posteriors. */
    private static void assertUpperLimits(
            List<double[]> rows,
            TauPrior prior,
            double omega,
            PooledEffect.Interval tau,
            PooledEffect.Interval prediction) {
        double step = 5e-4;
        double anchor = tau.upper() > 0 ? tau.upper() : prior.scale;
        double[] sums = new double[3];
        double logTop = given(rows, anchor, omega, 0)[0];
        for (int node = -50_000; node <= 30_000; node++) {
            // The last node stands for equal effects.
            double value = node < 30_000 ? anchor * Math.exp((node + 0.5) * step) : 0;
            double logPrior = value > 0 ? prior.logDensity(value) + Math.log(step) : Math.log(prior.mayBeZero ? 1 : 0);
            double[] found = given(rows, value, omega, prediction.upper());
            double mass = Math.exp(logPrior + found[0] - logTop);
            sums[0] += mass;
            sums[1] += value <= tau.upper() ? mass : 0;
            sums[2] += mass * found[1];
        }
        assertThat(sums[1] / sums[0]).isBetween(0.975 - 1e-6, tau.upper() > 0 ? 0.975 + 1e-6 : 1);
        assertThat(sums[2] / sums[0]).isCloseTo(0.975, within(1e-6));
    }

    /** Returns the log marginal likelihood at a τ, and the chance that a new study's effect is below a limit. */
    private static double[] given(List<double[]> rows, double tau, double omega, double limit) {
        double precision = 1 / (omega * omega);
        double weighted = 0;
        double log = 0;
        for (double[] row : rows) {
            double weight = 1 / (row[1] * row[1] + tau * tau);
            precision += weight;
            weighted += weight * row[0];
            log += (Math.log(weight) - weight * row[0] * row[0]) / 2;
        }
        double mean = weighted / precision;
        return new double[] {
            log + (weighted * mean - Math.log(precision)) / 2,
            Erfc.value((mean - limit) / Math.sqrt(2 / precision + 2 * tau * tau)) / 2
        };
    }
}
