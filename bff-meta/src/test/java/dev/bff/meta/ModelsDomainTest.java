package dev.bff.meta;

import static dev.bff.meta.ModelsTest.assertClose;
import static dev.bff.meta.ModelsTest.pool;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.LogSum;
import dev.bff.core.Analysis;
import dev.bff.core.BayesFactorFunction;
import dev.bff.core.Bff;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Draws biases, moderators and levels in any unit, and finds their Bayes factors another way. */
@Tag("slow")
class ModelsDomainTest {
    private static final Bff ENGINE = Bff.create();

    /** Returns the log density of estimates whose covariance has each of these parts, by the Cholesky factor. */
    private static double logDensity(List<double[]> rows, double tau, BiFunction<Integer, Integer, Double> shared) {
        double[][] covariance = new double[rows.size()][rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < rows.size(); j++) {
                covariance[i][j] = shared.apply(Math.min(i, j), Math.max(i, j))
                        + (i == j ? rows.get(i)[1] * rows.get(i)[1] + tau * tau : 0);
            }
        }
        var factor = new CholeskyDecomposition(new Array2DRowRealMatrix(covariance), 1e-12, 0);
        var estimates =
                new ArrayRealVector(rows.stream().mapToDouble(row -> row[0]).toArray());
        return -0.5 * estimates.dotProduct(factor.getSolver().solve(estimates))
                - IntStream.range(0, rows.size())
                        .mapToDouble(i -> Math.log(factor.getL().getEntry(i, i)))
                        .sum();
    }

    /** Draws pools in any unit. With normal priors and a fixed τ, each model is a multivariate normal, or a sum of those over one unknown. */
    @ParameterizedTest
    @ValueSource(strings = {"moderator", "multilevel", "pet", "peese"})
    void normalEstimatesHaveTheirMultivariateNormalForm(String kind) {
        for (long seed = 0; seed < 40; seed++) {
            var random = new Random(seed * 0x9E3779B97F4A7C15L);
            double unit = Math.pow(10, 24 * random.nextDouble() - 12);
            double tau = unit * Math.pow(10, 2 * random.nextDouble() - 1.5);
            double omega = unit * Math.pow(10, 4 * random.nextDouble() - 2);
            double mean = unit * 3 * random.nextGaussian();
            List<double[]> rows = IntStream.range(0, 2 + random.nextInt(7))
                    .mapToObj(i -> new double[] {
                        mean + 2 * unit * random.nextGaussian(), unit * Math.exp(random.nextGaussian()), i % 2
                    })
                    .toList();
            Analysis analysis = ENGINE.test("estimate")
                    .prior("normal")
                    .with(Map.of("heterogeneity_prior", "fixed", "heterogeneity_scale", tau, "mean_scale", 2 * unit))
                    .with(
                            kind.startsWith("pe")
                                    ? Map.of("bias", kind, "peese_scale", 1 / unit)
                                    : Map.of(kind.equals("moderator") ? kind : "nested_in", "x"));
            DoubleUnaryOperator evidence = width -> switch (kind) {
                case "moderator" ->
                    logDensity(
                            rows,
                            tau,
                            (i, j) ->
                                    4 * unit * unit + width * width * (rows.get(i)[2] - 0.5) * (rows.get(j)[2] - 0.5));
                case "multilevel" ->
                    overShare(share -> logDensity(
                            rows,
                            tau * Math.sqrt(1 - share),
                            (i, j) -> width * width + (i % 2 == j % 2 ? share * tau * tau : 0)));
                default ->
                    overShare(share -> logDensity(
                            rows.stream()
                                    .map(row -> new double[] {
                                        row[0]
                                                - Math.tan(share * Math.PI / 2)
                                                        * row[1]
                                                        * (kind.equals("pet") ? 1 : row[1] / unit),
                                        row[1]
                                    })
                                    .toList(),
                            tau,
                            (i, j) -> width * width));
            };
            assertClose(
                    pool(kind.equals("multilevel") ? kind : "random", analysis, rows)
                            .function()
                            .logBf10(omega),
                    evidence.applyAsDouble(omega) - evidence.applyAsDouble(0),
                    1e-6);
        }
    }

    /** Against a half-line, a large ω takes both hypotheses far into the likelihood's tails, and the curve's search goes there. */
    @ParameterizedTest
    @ValueSource(ints = {3, 8})
    @Tag("exhaustive")
    void threeLevelsKeepTheirAccuracyAlongTheWholeCurveOfAHalfLineNull(int size) {
        double[] estimates = {-0.0204, 0.2541, 0.2052, -0.5316, -0.0827, 0.1418, -0.8098, -0.47};
        double[] errors = {0.182, 0.374, 0.299, 0.281, 0.292, 0.235, 0.095, 0.108};
        List<double[]> rows = IntStream.range(0, size)
                .mapToObj(i -> new double[] {estimates[i], errors[i], Math.floorDiv(i, 2)})
                .toList();
        Analysis analysis =
                ENGINE.test("estimate").with(Map.of("nested_in", "x", "null_upper", 0.3, "heterogeneity_scale", 0.15));
        BayesFactorFunction usual = pool("multilevel", analysis, rows).function();
        BayesFactorFunction tight =
                pool("multilevel", analysis.with("tolerance", 1e-8), rows).function();
        // In the end the two tails are alike.
        assertThat(usual.logBf10(1e5)).isCloseTo(0, within(1e-4));
        for (double omega : new double[] {0.5, 15, 33.1155, 1e5}) {
            assertClose(usual.logBf10(omega), tight.logBf10(omega), 1e-6);
            assertThat(usual.summary().maximum().logBf10()).isGreaterThan(tight.logBf10(omega) - 1e-6);
        }
    }

    /** Two groups of equal size and error separate the slope from the mean, so the slope's Bayes factor is that of one normal estimate. */
    @Test
    void theLargestPoolThatIsAllowedHasItsClosedForm() {
        var random = new Random(5);
        List<double[]> rows = IntStream.range(0, 2000)
                .mapToObj(i -> new double[] {0.3 + 0.05 * (i % 2) + 0.25 * random.nextGaussian(), 0.2, i % 2})
                .toList();
        double difference =
                rows.stream().mapToDouble(row -> (2 * row[2] - 1) * row[0]).sum() / 1000;
        double variance = (0.2 * 0.2 + 0.15 * 0.15) / 500;
        double inflation = 1 + 0.1 * 0.1 / variance;
        Analysis analysis = ENGINE.test("estimate")
                .prior("normal")
                .with(Map.of(
                        "heterogeneity_prior",
                        "fixed",
                        "heterogeneity_scale",
                        0.15,
                        "mean_scale",
                        1,
                        "moderator",
                        "x"));
        assertClose(
                pool("random", analysis, rows).function().logBf10(0.1),
                0.5 * (difference * difference / variance * (1 - 1 / inflation) - Math.log(inflation)),
                1e-6);
    }

    /** With one cut, a fixed τ and a fixed weight, the likelihood of the mean is elementary, and an even grid integrates it. */
    @Test
    void aSelectionOfAnyUnitCutAndWeightIsThatOfADenseGrid() {
        for (long seed = 0; seed < 60; seed++) {
            var random = new Random(seed * 0x9E3779B97F4A7C15L);
            double unit = Math.pow(10, 24 * random.nextDouble() - 12);
            double tau = unit * Math.pow(10, 2 * random.nextDouble() - 1.5);
            double omega = unit * Math.pow(10, 3 * random.nextDouble() - 2);
            double critical = 9 * random.nextDouble() - 2.5;
            double weight = Math.pow(1e-6, Math.pow(random.nextDouble(), 2));
            double mean = unit * 3 * random.nextGaussian();
            List<double[]> rows = IntStream.range(0, 1 + random.nextInt(12))
                    .mapToObj(i -> new double[] {
                        mean + 2 * unit * random.nextGaussian(), unit * Math.exp(random.nextGaussian()), 0
                    })
                    .toList();
            DoubleUnaryOperator logLikelihood = mu -> rows.stream()
                    .mapToDouble(row -> {
                        double sd = Math.hypot(row[1], tau);
                        double significant = Erfc.value((critical * row[1] - mu) / sd / Math.sqrt(2)) / 2;
                        return -Math.pow((row[0] - mu) / sd, 2) / 2 - Math.log(weight + (1 - weight) * significant);
                    })
                    .sum();
            double step = Math.min(omega, unit) / 200;
            double expected = LogSum.of(IntStream.range(-10_000, 10_000)
                            .mapToDouble(i -> logLikelihood.applyAsDouble(i * step) - Math.pow(i * step / omega, 2) / 2)
                            .toArray())
                    + Math.log(step / omega / Math.sqrt(2 * Math.PI))
                    - logLikelihood.applyAsDouble(0);
            Analysis analysis = ENGINE.test("estimate")
                    .prior("normal")
                    .with(Map.of(
                            "heterogeneity_prior",
                            "fixed",
                            "heterogeneity_scale",
                            tau,
                            "bias",
                            "selection",
                            "selection_cuts",
                            Erfc.value(critical / Math.sqrt(2)) / 2,
                            "selection_weights",
                            weight));
            assertClose(pool("random", analysis, rows).function().logBf10(omega), expected, 1e-6);
        }
    }

    /** Returns the log of a mean over (0, 1), by a fixed trapezoid sum in the logit. */
    private static double overShare(DoubleUnaryOperator log) {
        return LogSum.of(IntStream.range(-450, 450)
                .mapToDouble(i -> 1 / (1 + Math.exp(-i / 20.0)))
                .map(share -> log.applyAsDouble(share) + Math.log(share * (1 - share) / 20))
                .toArray());
    }
}
