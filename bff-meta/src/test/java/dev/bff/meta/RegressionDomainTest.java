package dev.bff.meta;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bff.api.LogSum;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Draws regressions in any unit, with any term tested, and finds their Bayes factors from dense covariance matrices. */
@Tag("slow")
class RegressionDomainTest {
    private static final Bff ENGINE = Bff.create();
    private static final List<String> TERMS = List.of("mean", "arm", "site", "heterogeneity");

    private record Row(double estimate, double error, int arm, int site, int paper) {}

    static LongStream seeds() {
        return LongStream.range(0, 8);
    }

    static LongStream furtherSeeds() {
        return LongStream.range(8, 32);
    }

    @ParameterizedTest
    @MethodSource("furtherSeeds")
    @Tag("exhaustive")
    void soHasThatOfEveryFurtherDraw(long seed) {
        anyTermHasItsMultivariateNormalForm(seed);
    }

    /** With τ fixed and a point prior, the estimates are normal given ρ. Each pool must also have all its posteriors. */
    @ParameterizedTest
    @MethodSource("seeds")
    void anyTermHasItsMultivariateNormalForm(long seed) {
        var random = new Random(seed * 0x9E3779B97F4A7C15L);
        double unit = Math.pow(10, 24 * random.nextDouble() - 12);
        double tau = unit * Math.pow(10, 2 * random.nextDouble() - 1.5);
        double omega = unit * Math.pow(10, 3 * random.nextDouble() - 1.5);
        double scatter = unit * Math.pow(10, 2 * random.nextDouble() - 1);
        String tested = TERMS.get((int) seed % 4);
        boolean isNested = seed / 4 % 2 == 1;
        List<Row> rows = IntStream.range(0, 7 + random.nextInt(12))
                .mapToObj(i -> new Row(
                        scatter * (2 + i % 3 + random.nextGaussian()),
                        unit * Math.exp(random.nextGaussian()),
                        i % 2,
                        i % 3,
                        i / 4))
                .toList();
        Analysis analysis = ENGINE.test("estimate")
                .prior("point")
                .with(Map.of(
                        "moderator",
                        "arm,site",
                        "factor",
                        "site",
                        "tested",
                        tested,
                        "nested_in",
                        "paper",
                        "mean_scale",
                        5 * unit,
                        "moderator_scale",
                        2 * unit,
                        "heterogeneity_prior",
                        "fixed",
                        "heterogeneity_scale",
                        tau));
        DoubleUnaryOperator evidence = effect -> {
            if (!isNested) {
                return logDensity(rows, tested, effect, unit, tau, 0);
            }
            return LogSum.of(IntStream.range(-150, 150)
                    .mapToDouble(i -> 1 / (1 + Math.exp(-i / 6.0)))
                    .map(share ->
                            logDensity(rows, tested, effect, unit, tau, share) + Math.log(share * (1 - share) / 6))
                    .toArray());
        };
        ModelsTest.assertClose(
                pool(rows, isNested, analysis).function().logBf10(omega),
                LogSum.of(evidence.applyAsDouble(omega), evidence.applyAsDouble(-omega))
                        - Math.log(2)
                        - evidence.applyAsDouble(0),
                1e-6);

        Pool full = pool(
                rows,
                isNested,
                analysis.prior("inverse-moment")
                        .with(Map.of("heterogeneity_prior", "half-cauchy", "bias", seed / 8 % 2 == 1 ? "pet" : "none"))
                        .tolerance(1e-4));
        assertThat(full.function().summary().failure()).isEmpty();
        assertThat(full.estimate().orElseThrow().means())
                .hasSize(5)
                .allSatisfy(mean -> assertThat(mean.interval().median())
                        .isStrictlyBetween(
                                mean.interval().lower(), mean.interval().upper()));
        assertThat(full.effect(omega).orElseThrow().variation().isPresent()).isEqualTo(!tested.equals("heterogeneity"));
    }

    private static Pool pool(List<Row> rows, boolean isNested, Analysis analysis) {
        var members = new ArrayList<Pool.Member>();
        rows.forEach(row -> members.add(Pool.Member.of(
                "",
                analysis.with(Map.of("estimate", row.estimate, "se", row.error)).study(),
                Map.of("arm", "" + row.arm, "site", "" + row.site, "paper", "" + row.paper))));
        return Pool.of(members, ENGINE.pooling(isNested ? "multilevel" : "random"), analysis);
    }

    private static double logDensity(
            List<Row> rows, String tested, double effect, double unit, double fixedTau, double share) {
        double mean = tested.equals("mean") ? 0 : 5 * unit;
        double arm = tested.equals("arm") ? 0 : 2 * unit;
        double site = tested.equals("site") ? effect : 2 * unit;
        double tau = tested.equals("heterogeneity") ? effect : fixedTau;
        double[][] covariance = new double[rows.size()][rows.size()];
        double[] residuals = new double[rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            Row a = rows.get(i);
            residuals[i] = a.estimate - effect * (tested.equals("mean") ? 1 : tested.equals("arm") ? a.arm - 0.5 : 0);
            for (int j = 0; j < rows.size(); j++) {
                Row b = rows.get(j);
                covariance[i][j] = mean * mean
                        + arm * arm * (a.arm - 0.5) * (b.arm - 0.5)
                        + site * site * ((a.site == b.site ? 1 : 0) - 1.0 / 3)
                        + (i == j ? a.error * a.error + tau * tau : a.paper == b.paper ? share * tau * tau : 0);
            }
        }
        var factor = new CholeskyDecomposition(new Array2DRowRealMatrix(covariance), 1e-12, 0);
        var vector = new ArrayRealVector(residuals);
        return -0.5
                * (vector.dotProduct(factor.getSolver().solve(vector))
                        + 2
                                * IntStream.range(0, rows.size())
                                        .mapToDouble(i -> Math.log(factor.getL().getEntry(i, i) / unit))
                                        .sum());
    }
}
