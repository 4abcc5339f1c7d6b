package dev.bff.meta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Maps;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Term;
import dev.bff.core.Alternative;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import java.util.ArrayList;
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
import org.junit.jupiter.params.provider.MethodSource;

/** Moderators, factors, levels and bias together, with any term tested. */
class RegressionTest {
    private static final Bff ENGINE = Bff.create();

    private static Pool bcg(String model, Map<String, ?> values) {
        return ModelsTest.pool("bcg-moderators.csv", model, ENGINE.analysis().with(values));
    }

    private static boolean isQuick(Map<String, String> row) {
        return row.get("prior").equals("normal") && row.get("nested_in").isEmpty();
    }

    static Stream<Map<String, String>> quick() {
        return ModelsTest.rows("regression.csv").filter(RegressionTest::isQuick);
    }

    static Stream<Map<String, String>> others() {
        return ModelsTest.rows("regression.csv").filter(row -> !isQuick(row));
    }

    @ParameterizedTest
    @MethodSource("quick")
    void theReferenceIsMatched(Map<String, String> row) {
        Analysis analysis = ENGINE.analysis()
                .with(Maps.filterEntries(
                        row,
                        cell -> !cell.getValue().isEmpty() && !cell.getKey().matches("file|model|omega|expected")));
        ModelsTest.assertClose(
                ModelsTest.pool(row.get("file"), row.get("model"), analysis)
                        .function()
                        .logBf10(Double.parseDouble(row.get("omega"))),
                Double.parseDouble(row.get("expected")),
                1e-6);
    }

    @ParameterizedTest
    @MethodSource("others")
    @Tag("slow")
    void theRestOfTheReferenceIsMatched(Map<String, String> row) {
        theReferenceIsMatched(row);
    }

    @ParameterizedTest
    @CsvSource({
        "latitude year, latitude, normal, 4.934013586",
        "latitude year, year, normal, 0.5576007878",
        "allocation, allocation, point, 0.9522930694"
    })
    void eachTermHasTheBayesFactorOfBayesmetasBmr(String moderators, String tested, String prior, double expected) {
        Pool pool = bcg(
                "random",
                Map.of(
                        "prior",
                        prior,
                        "moderator",
                        moderators,
                        "mean_scale",
                        1,
                        "moderator_scale",
                        0.25,
                        "heterogeneity_prior",
                        "half-normal",
                        "heterogeneity_scale",
                        0.5));
        PoolTerms terms = PoolTerms.of(pool);
        Term term = terms.all().stream()
                .filter(one -> one.name().equals(tested))
                .findFirst()
                .orElseThrow();
        assertThat(terms.function(term).logBf10(0.25)).isCloseTo(Math.log(expected), within(1e-6));
    }

    @Test
    void aSideHoldsForTheTestedTermAlone() {
        Pool twoSided = bcg("random", Map.of("moderator", "latitude,year", "tested", "mean"));
        PoolTerms terms = PoolTerms.of(bcg("random", Map.of("moderator", "latitude,year", "alternative", "greater")));
        assertThat(terms.function(Term.MEAN).logBf10(0.3))
                .isCloseTo(twoSided.function().logBf10(0.3), within(1e-6));
        assertThat(terms.function(terms.all().get(0)).logBf10(0.3)).isNegative();
    }

    /** Weights of 1 select nothing, but take the likelihoods that are kept exact, with an integral for each coefficient. */
    @ParameterizedTest
    @CsvSource({"latitude", "mean", "heterogeneity"})
    @Tag("slow")
    void closedFormsAndIntegralsAgree(String tested) {
        Pool integrated = bcg(
                "random",
                Map.of("moderator", "latitude", "tested", tested, "bias", "selection", "selection_weights", 1));
        Pool closed = integrated.unadjusted().orElseThrow();
        ModelsTest.assertClose(
                integrated.function().logBf10(0.3), closed.function().logBf10(0.3), 2e-6);
        PooledEstimate found = integrated.estimate().orElseThrow();
        PooledEstimate expected = closed.estimate().orElseThrow();
        ModelsTest.assertSame(
                found.prediction().orElseThrow(), expected.prediction().orElseThrow(), 2e-3);
        ModelsTest.assertSame(
                found.means().get(0).interval(), expected.means().get(0).interval(), 2e-3);
    }

    /** With a flat prior of the difference and an all but flat one of the mean, each group's mean is normal given τ. */
    @Test
    void aGroupsMeanIsThatOfAPlainQuadrature() {
        List<double[]> rows = List.of(
                new double[] {0.1, 0.01, 0},
                new double[] {0.3, 0.2, 0},
                new double[] {-0.1, 0.15, 0},
                new double[] {0.9, 0.4, 1},
                new double[] {0.5, 0.3, 1});
        PooledEffect.Interval second = ModelsTest.pool(
                        "random", ENGINE.test("estimate").with(Map.of("moderator", "x", "mean_scale", 1e4)), rows)
                .estimate()
                .orElseThrow()
                .means()
                .get(1)
                .interval();
        double total = 0;
        double below = 0;
        for (double tau = 1e-3; tau < 1e3; tau *= 1.02) {
            double[] precisions = new double[2];
            double[] sums = new double[2];
            double log = -Math.log(tau) - 0.15 / tau;
            for (double[] row : rows) {
                double weight = 1 / (row[1] * row[1] + tau * tau);
                precisions[(int) row[2]] += weight;
                sums[(int) row[2]] += weight * row[0];
                log += (Math.log(weight) - weight * row[0] * row[0]) / 2;
            }
            double mass = Math.exp(log + (sums[0] * sums[0] / precisions[0] + sums[1] * sums[1] / precisions[1]) / 2)
                    / Math.sqrt(precisions[0] * precisions[1]);
            total += mass;
            below += mass * Erfc.value((sums[1] / precisions[1] - second.upper()) * Math.sqrt(precisions[1] / 2)) / 2;
        }
        assertThat(below / total).isCloseTo(0.975, within(3e-4));
    }

    @Test
    void aTestedSizeHasAPosteriorOfSizesAndRefusesANegativeSide() {
        Pool pool = bcg("random", Map.of("tested", "heterogeneity", "prior", "normal"));
        // A normal prior of ±τ is a half-normal prior of τ.
        Pool usual = bcg(
                "random", Map.of("heterogeneity_prior", "half-normal", "heterogeneity_scale", 0.5, "prior", "normal"));
        assertThat(pool.effect(0.5).orElseThrow().effect().quantile(0.025))
                .isCloseTo(
                        usual.effect(1.814)
                                .orElseThrow()
                                .variation()
                                .orElseThrow()
                                .tau()
                                .lower(),
                        within(1e-5));
        assertThatThrownBy(() -> bcg("random", Map.of("tested", "heterogeneity", "alternative", Alternative.LESS.id()))
                        .function())
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        fault -> assertThat(fault.message().is(Code.CONFLICTING_INPUTS))
                                .isTrue());
    }

    private static List<String> doubtsOfCounts(int events) {
        Analysis analysis = ENGINE.analysis().with("moderator", "x,z");
        List<Pool.Member> members = IntStream.range(0, 12)
                .mapToObj(i -> Pool.Member.of(
                        "",
                        analysis.with(Map.of(
                                        "events1",
                                        i % 2 == 0 ? events : events / 10,
                                        "n1",
                                        500,
                                        "events2",
                                        events,
                                        "n2",
                                        500))
                                .study(),
                        Map.of("x", "" + i % 2, "z", "" + i)))
                .toList();
        return Pool.of(members, ENGINE.pooling("common"), analysis).doubtsAt(List.of(2.0)).stream()
                .map(Message::code)
                .toList();
    }

    @Test
    void theNormalApproximationIsDoubtedOnlyWhereItMatters() {
        assertThat(doubtsOfCounts(4)).contains(Code.POOR_APPROXIMATION.id());
        assertThat(doubtsOfCounts(200)).doesNotContain(Code.POOR_APPROXIMATION.id());
    }

    /** τ and ρ are drawn from their priors, so the expected share is 95%. That of 200 pools has a standard error of 0.015. */
    @Test
    @Tag("exhaustive")
    void underThreeLevelsASlopesIntervalCoversAndOneThatIgnoresThemDoesNot() {
        var random = new Random(32);
        int[] covered = new int[2];
        for (int run = 0; run < 200; run++) {
            double tau = 0.4 * Math.abs(random.nextGaussian());
            double share = random.nextDouble();
            var members = new ArrayList<Pool.Member>();
            for (int cluster = 0; cluster < 10; cluster++) {
                double shared = 0.2 + tau * Math.sqrt(share) * random.nextGaussian();
                for (int row = 0; row < 5; row++) {
                    double dose = cluster + 0.1 * row;
                    double error = 0.05 + 0.1 * random.nextDouble();
                    double estimate = shared
                            + 0.05 * dose
                            + Math.hypot(error, tau * Math.sqrt(1 - share)) * random.nextGaussian();
                    members.add(Pool.Member.of(
                            "",
                            ENGINE.test("estimate")
                                    .tolerance(1e-3)
                                    .with(Map.of("estimate", estimate, "se", error))
                                    .study(),
                            Map.of("paper", "" + cluster, "dose", "" + dose)));
                }
            }
            Analysis settings = ENGINE.test("estimate")
                    .with(Map.of(
                            "moderator",
                            "dose",
                            "nested_in",
                            "paper",
                            "heterogeneity_prior",
                            "half-normal",
                            "heterogeneity_scale",
                            0.4));
            for (int k = 0; k < 2; k++) {
                Pool pool = Pool.of(members, ENGINE.pooling(k == 0 ? "multilevel" : "random"), settings);
                PooledEffect.Interval slope =
                        PoolTerms.of(pool).estimate(pool.combination().tested()).orElseThrow();
                double truth =
                        0.05 * pool.combination().moderator().orElseThrow().unit();
                covered[k] += slope.lower() < truth && truth < slope.upper() ? 1 : 0;
            }
        }
        assertThat(covered[0] / 200.0).isBetween(0.91, 0.99);
        assertThat(covered[1] / 200.0).isLessThan(0.85);
    }
}
