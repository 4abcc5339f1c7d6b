package dev.bff.meta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.InvalidInputException;
import dev.bff.api.LogSum;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.IntegrationException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Draws pools from all that the limits allow. */
class PoolDomainTest {
    private static final Bff ENGINE = Bff.create();
    private static final List<String> MODELS = List.of("independent", "common", "random", "averaged");

    private static double spread(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static Pool pool(String model, Analysis analysis, List<Map<String, Double>> rows) {
        var members = new ArrayList<Pool.Member>();
        rows.forEach(row -> members.add(
                Pool.Member.of("study " + members.size(), analysis.with(row).study(), Map.of())));
        return Pool.of(members, ENGINE.pooling(model), analysis);
    }

    /** Returns the log density of normal estimates, up to a constant, whose mean has a normal prior of this width. */
    private static double logDensity(List<Map<String, Double>> rows, double tau, double width) {
        ToDoubleFunction<Map<String, Double>> weight = row -> 1 / (row.get("se") * row.get("se") + tau * tau);
        double precision = rows.stream().mapToDouble(weight).sum();
        double mean = rows.stream()
                        .mapToDouble(row -> weight.applyAsDouble(row) * row.get("estimate"))
                        .sum()
                / precision;
        double within = rows.stream()
                .mapToDouble(row -> Math.log(weight.applyAsDouble(row))
                        - weight.applyAsDouble(row) * Math.pow(row.get("estimate") - mean, 2))
                .sum();
        return 0.5 * (within - mean * mean / (1 / precision + width * width) - Math.log1p(width * width * precision));
    }

    /** Under a normal prior and a fixed τ, normal estimates have a closed form. Some draws hide a precise study's narrow peak on the averaged model's broad one. */
    @Test
    void normalEstimatesHaveTheirClosedForm() {
        requireMostAnswered(400, PoolDomainTest::compareWithClosedForm);
    }

    /** Studies that are thousands of standard errors from 0 may be refused, with a tolerance as the remedy. */
    private static void requireMostAnswered(int draws, Consumer<Random> comparison) {
        int answered = 0;
        for (long seed = 0; seed < draws; seed++) {
            try {
                comparison.accept(new Random(seed * 0x9E3779B97F4A7C15L));
                answered++;
            } catch (InvalidInputException | IntegrationException refusal) {
                assertThat(refusal).hasMessageContaining("tolerance");
            }
        }
        assertThat(answered).isGreaterThan(draws * 9 / 10);
    }

    private static void compareWithClosedForm(Random random) {
        double unit = spread(random, 1e-20, 1e20);
        double tau = unit * spread(random, 1e-4, 1e4);
        double omega = unit * spread(random, 1e-6, 1e6);
        double mean = unit * spread(random, 1e-3, random.nextBoolean() ? 10 : 1e3);
        String model = any(random, MODELS.subList(1, 4));
        double scatter = random.nextBoolean() ? 1 : spread(random, 0.1, 30);
        var rows = new ArrayList<Map<String, Double>>();
        for (int left = (int) spread(random, 1, 60); left > 0; left--) {
            double se = unit * spread(random, 0.01, 100);
            rows.add(Map.of("estimate", mean + se * scatter * random.nextGaussian(), "se", se));
        }
        DoubleUnaryOperator evidence = width -> switch (model) {
            case "common" -> logDensity(rows, 0, width);
            case "random" -> logDensity(rows, tau, width);
            default -> LogSum.of(logDensity(rows, 0, width), logDensity(rows, tau, width));
        };
        double expected = evidence.applyAsDouble(omega) - evidence.applyAsDouble(0);
        Analysis analysis = ENGINE.test("estimate")
                .prior("normal")
                .with(Map.of("heterogeneity_prior", "fixed", "heterogeneity_scale", tau));
        assertThat(pool(model, analysis, rows).function().logBf10(omega))
                .as("%s of %s under %s at %s", model, rows, analysis, omega)
                .isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
    }

    private static Map<String, Double> row(Random random, String test, double effect) {
        boolean counts = test.matches("binomial|two-by-two|rate-ratio");
        double n = Math.rint(spread(random, 4, random.nextInt(3) > 0 ? 300 : counts ? 1e6 : 1e10));
        double own = effect + random.nextGaussian() * (spread(random, 1e-3, 1) + 1 / Math.sqrt(n));
        double events = Math.rint(n / (1 + Math.exp(-own)));
        return switch (test) {
            case "binomial" -> Map.of("statistic", events, "n", n);
            case "two-by-two" -> Map.of("statistic", events, "n1", n, "events2", Math.rint(n / 2), "n2", n);
            case "rate-ratio" -> Map.of("statistic", events, "time1", 2.0, "events2", n - events, "time2", 3.0);
            case "correlation-exact" -> Map.of("statistic", Math.tanh(own), "n", n);
            case "f" -> Map.of("statistic", own * own * n, "df1", 1.0, "df2", n, "n", n + 2);
            default -> Map.of("statistic", own * Math.sqrt(n), "n", n);
        };
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Test
    @Tag("slow")
    void aPoolDependsOnNeitherTheIntegratorNorTheOrder() {
        requireMostAnswered(100, PoolDomainTest::compareIntegrators);
    }

    private static void compareIntegrators(Random random) {
        String model = any(random, MODELS);
        String test = any(
                random,
                List.of(
                        "z-one-sample",
                        "t-one-sample",
                        "correlation-exact",
                        "binomial",
                        "two-by-two",
                        "rate-ratio",
                        MODELS.indexOf(model) < 2 ? "f" : "t-one-sample"));
        double effect = random.nextGaussian() * spread(random, 1e-3, 2);
        var rows = new ArrayList<>(Stream.generate(() -> row(random, test, effect))
                .limit(1 + random.nextInt(6))
                .toList());
        Analysis analysis = ENGINE.test(test)
                .with(Map.of(
                        "prior",
                                any(
                                        random,
                                        test.equals("f")
                                                ? List.of("inverse-gamma", "exponential")
                                                : List.of("inverse-moment", "cauchy", "uniform", "shifted-t")),
                        "width", spread(random, 0.01, 10),
                        "alternative",
                                test.equals("f") ? "two-sided" : any(random, List.of("two-sided", "greater", "less")),
                        "heterogeneity_prior",
                                any(random, List.of("inverse-gamma", "half-cauchy", "half-normal", "fixed")),
                        "heterogeneity_scale", spread(random, 1e-4, 100)));
        double omega = spread(random, 1e-4, 100);

        double expected = pool(model, analysis.integrator("gauss-kronrod"), rows)
                .function()
                .logBf10(omega);
        Collections.reverse(rows);

        assertThat(pool(model, analysis, rows).function().logBf10(omega))
                .as("%s of %s under %s at %s", model, rows, analysis, omega)
                .isFinite()
                .isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
    }
}
