package example.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Study;
import dev.bff.core.plan.FixedDesign;
import dev.bff.core.plan.TrueEffect;
import dev.bff.meta.Pool;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each expected value was found with SciPy, from the model's definition. */
class ValuesTest {
    private static final Bff BFF = Bff.create();

    private static Study estimate(double value, double error) {
        return BFF.test("estimate")
                .prior("normal")
                .with(Map.of("estimate", value, "se", error))
                .study();
    }

    /** Plain sums over grids of the mean, of τ and of each study's t variable. */
    @Test
    void studentEffectsMatchADenseGrid() {
        Pool pool = Pool.of(
                List.of(estimate(0.3, 0.1), estimate(0.1, 0.15), estimate(0.45, 0.2), estimate(1.6, 0.2)), "student-t");
        assertEquals(0.7545478, pool.function().logBf10(0.5), 1e-6);
        assertEquals(
                0.33248,
                pool.estimate().orElseThrow().unknown("tau").orElseThrow().median(),
                2e-4);
    }

    /** Under a normal prior, z has a closed form. A one-sided p of 0.01 is z = 2.326, where a two-sided one would be 2.576. */
    @Test
    void theLogRankTestReadsAOneSidedP() {
        Analysis trial = BFF.test("log-rank")
                .prior("normal")
                .with(Map.of("p", 0.01, "p_sides", "one-sided", "direction", "negative", "total_deaths", 120));
        assertEquals(1.3604756334, trial.study().logBf10(0.4), 1e-9);
    }

    /** Adaptive quadrature, and a sum over every table of 40 pairs. */
    @Test
    void mcNemarHasItsValueAndItsPlan() {
        Analysis pairs = BFF.test("mcnemar").prior("normal");
        assertEquals(
                1.3258363100,
                pairs.with(Map.of("statistic", 15, "discordant", 20)).study().logBf10(1),
                1e-9);
        assertEquals(
                0.2845232433,
                new FixedDesign(1, TrueEffect.of(1.5), 10)
                        .plan(pairs.with(Map.of("pairs", 40, "discordance", 0.3))
                                .model())
                        .probability(),
                1e-7);
    }
}
