package dev.bff.meta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Message;
import dev.bff.core.Alternative;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The estimate comes from the data alone, and its interval holds the truth as often as it says. */
class EstimateTest {
    private static final Bff ENGINE = Bff.create();
    private static final double Z = 1.959963984540054;

    private static Pool pool(String model, Analysis analysis, double[]... rows) {
        List<Pool.Member> members = IntStream.range(0, rows.length)
                .mapToObj(i -> Pool.Member.of(
                        "study " + i,
                        analysis.with(Map.of("d", rows[i][0], "se", rows[i][1])).study(),
                        Map.of("paper", "A", "row", "" + i)))
                .toList();
        return Pool.of(
                members,
                ENGINE.poolings().stream()
                        .filter(pooling -> pooling.id().equals(model))
                        .findFirst()
                        .orElseThrow(),
                analysis);
    }

    @Test
    void underCommonItIsTheInverseVarianceMeanWhateverTheHypotheses() {
        for (Analysis analysis : List.of(
                ENGINE.analysis(),
                ENGINE.analysis().prior("cauchy").alternative(Alternative.LESS).with("null_value", 0.4))) {
            PooledEffect.Interval effect = pool("common", analysis, new double[] {0.5, 0.2}, new double[] {0, 0.1})
                    .estimate()
                    .orElseThrow()
                    .effect();
            assertThat(new double[] {effect.lower(), effect.median(), effect.upper()})
                    .containsExactly(
                            new double[] {0.1 - Z / Math.sqrt(125), 0.1, 0.1 + Z / Math.sqrt(125)}, within(1e-8));
        }
    }

    /** Given τ the mean is normal, so one even grid over log τ settles all three posteriors. */
    @ParameterizedTest
    @CsvSource({"random, 4", "averaged, 4", "random, 1"})
    void underVaryingEffectsItMatchesAPlainQuadrature(String model, int size) {
        double[][] rows = Arrays.copyOf(new double[][] {{0.5, 0.2}, {-0.1, 0.15}, {0.3, 0.1}, {0.8, 0.3}}, size);
        PooledEstimate found = pool(model, ENGINE.analysis(), rows).estimate().orElseThrow();
        double[] limits = {
            found.effect().upper(),
            found.prediction().orElseThrow().upper(),
            found.tau().orElseThrow().upper()
        };
        double[] sums = new double[4];
        double step = 0.002;
        for (int node = -6000; node < 12000; node++) {
            double tau = limits[2] * Math.exp((node + 0.5) * step);
            add(sums, rows, tau, step * 0.15 / tau * Math.exp(-0.15 / tau), limits);
        }
        add(sums, rows, 0, model.equals("averaged") ? 1 : 0, limits);
        assertThat(new double[] {sums[1] / sums[0], sums[2] / sums[0], sums[3] / sums[0]})
                .containsExactly(new double[] {0.975, 0.975, 0.975}, within(1e-6));
    }

    private static void add(double[] sums, double[][] rows, double tau, double priorMass, double[] limits) {
        double precision = 0;
        double weighted = 0;
        double log = 0;
        for (double[] row : rows) {
            double weight = 1 / (row[1] * row[1] + tau * tau);
            precision += weight;
            weighted += weight * row[0];
            log += (Math.log(weight) - weight * row[0] * row[0]) / 2;
        }
        double mean = weighted / precision;
        double mass = priorMass * Math.exp(log + weighted * mean / 2) / Math.sqrt(precision);
        sums[0] += mass;
        sums[1] += mass * Erfc.value((mean - limits[0]) * Math.sqrt(precision / 2)) / 2;
        sums[2] += mass * Erfc.value((mean - limits[1]) / Math.sqrt(2 / precision + 2 * tau * tau)) / 2;
        sums[3] += tau < limits[2] ? mass : 0;
    }

    /** The share of 400 pools has a standard error of 0.011. With τ drawn from its prior, the expected share is exactly 95%. */
    @ParameterizedTest
    @CsvSource({"common, 0", "common, 0.1", "random, 0", "random, 0.3", "averaged, 0.05"})
    @Tag("exhaustive")
    void theIntervalCovers(String model, double truth) {
        var random = new Random(20);
        int covered = 0;
        for (int pool = 0; pool < 400; pool++) {
            boolean varies = model.equals("random") || (model.equals("averaged") && random.nextBoolean());
            double tau = varies ? -0.15 / Math.log(random.nextDouble()) : 0;
            double[][] rows = random.doubles(8, 0.1, 0.3)
                    .mapToObj(se -> new double[] {truth + Math.hypot(se, tau) * random.nextGaussian(), se})
                    .toArray(double[][]::new);
            PooledEffect.Interval effect = pool(model, ENGINE.analysis(), rows)
                    .estimate()
                    .orElseThrow()
                    .effect();
            covered += effect.lower() < truth && truth < effect.upper() ? 1 : 0;
        }
        assertThat(covered / 400.0).isBetween(0.92, 0.98);
    }

    @ParameterizedTest
    @CsvSource({"common, 0", "random, 0", "random, 3"})
    @Tag("slow")
    void aLikelihoodThatLevelsOffOrFallsTooSlowlyHasNone(String model, int treatedEvents) {
        List<Pool.Member> members = Stream.of(0, treatedEvents)
                .map(events -> Pool.Member.of(
                        "trial",
                        ENGINE.analysis()
                                .with(Map.of("events1", events, "n1", 30, "events2", 3 - events, "n2", 30))
                                .study(),
                        Map.of()))
                .toList();
        assertThat(Pool.of(
                                members,
                                ENGINE.poolings().stream()
                                        .filter(pooling -> pooling.id().equals(model))
                                        .findFirst()
                                        .orElseThrow(),
                                ENGINE.analysis())
                        .estimate())
                .isEmpty();
    }

    @Test
    void aMergedEstimateOutsideItsRowsIsWarnedOf() {
        Pool rows = pool("common", ENGINE.analysis(), new double[] {0.1, 0.1}, new double[] {0.6, 0.4});
        assertThat(rows.clusteredBy("paper", 0.8)
                        .estimate()
                        .orElseThrow()
                        .effect()
                        .median())
                .isLessThan(0.1);
        assertThat(rows.clusteredBy("paper", 0.8).doubts()).map(Message::code).containsExactly("negative-weight");
        assertThat(rows.clusteredBy("paper", 0.25).doubts()).isEmpty();
        assertThat(rows.clusteredBy("paper", 0.25).subgroupWarning("row")).isPresent();
        assertThat(rows.clusteredBy("paper", 0.25).subgroupWarning("paper")).isEmpty();
    }

    @Test
    void aShapeIsEstimatedFromTheDistancesToTheNullValue() {
        Pool shifted = pool(
                        "independent",
                        ENGINE.analysis().with("null_value", 1),
                        new double[] {1.3, 0.1},
                        new double[] {1.6, 0.1},
                        new double[] {0.8, 0.1})
                .withEstimatedShape();
        Pool centred = pool(
                        "independent",
                        ENGINE.analysis(),
                        new double[] {0.3, 0.1},
                        new double[] {0.6, 0.1},
                        new double[] {-0.2, 0.1})
                .withEstimatedShape();
        assertThat(shifted.function().logBf10(0.3)).isCloseTo(centred.function().logBf10(0.3), within(1e-8));
    }
}
