package dev.bff.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Maps;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.bff.api.Code;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sequential plans of two groups' counts are exact. */
class PairChainTest {
    private static final Bff ENGINE = Bff.create();

    static Stream<Map<String, String>> reference() throws IOException {
        try (var csv =
                CsvReader.builder().ofNamedCsvRecord(Path.of("src/test/resources/reference/sequential-counts.csv"))) {
            return csv.stream().map(NamedCsvRecord::getFieldsAsMap).toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("reference")
    void theReferenceIsMatched(Map<String, String> row) {
        ToDoubleFunction<String> cell = name -> Double.parseDouble(row.get(name));
        Analysis analysis = ENGINE.analysis()
                .with(Maps.filterEntries(
                        row,
                        entry -> entry.getKey().matches("test|baseline_risk|alternative")
                                && !entry.getValue().isEmpty()));
        double threshold = cell.applyAsDouble("threshold");
        SequentialPlan plan = new SequentialDesign(
                        cell.applyAsDouble("omega"),
                        TrueEffect.of(cell.applyAsDouble("true_effect")),
                        threshold,
                        1 / threshold)
                .plan(analysis, Grid.parse("looks", row.get("looks")));
        SequentialPlan.Standing end = plan.last().underTruth();
        assertThat(plan.exact()).isTrue();
        assertThat(new double[] {end.stopH1(), end.stopH0(), end.expectedSize() / cell.applyAsDouble("expected_size")})
                .containsExactly(
                        new double[] {cell.applyAsDouble("expected_h1"), cell.applyAsDouble("expected_h0"), 1},
                        within(1e-6));
    }

    @Test
    void ratesStopAsSimulatedStudiesDo() {
        Analysis analysis = ENGINE.test("rate-ratio").with("baseline_rate", 0.05);
        SequentialPlan.Standing end = new SequentialDesign(1, new TrueEffect(0.8, 0.3), 5, 0.3)
                .plan(analysis, Grid.of(40, 100, 160))
                .last()
                .underTruth();
        var random = new Random(5);
        var known = new HashMap<List<Integer>, Double>();
        int runs = 100_000;
        double[] shares = new double[2];
        for (int run = 0; run < runs; run++) {
            double ratio = Math.exp(0.8 + 0.3 * random.nextGaussian());
            int first = 0;
            int second = 0;
            for (double time : List.of(40.0, 60.0, 60.0)) {
                first += poisson(random, 0.05 * time * ratio);
                second += poisson(random, 0.05 * time);
                double log = known.computeIfAbsent(
                        List.of(first, second),
                        pair -> ENGINE.test("rate-ratio")
                                .with(Map.of("events1", pair.get(0), "events2", pair.get(1), "time1", 1, "time2", 1))
                                .study()
                                .logBf10(1));
                if (log >= Math.log(5) || log <= Math.log(0.3)) {
                    shares[log > 0 ? 0 : 1] += 1.0 / runs;
                    break;
                }
            }
        }
        // Four standard errors of a share of 100,000.
        assertThat(new double[] {end.stopH1(), end.stopH0()}).containsExactly(shares, within(0.0064));
    }

    private static int poisson(Random random, double mean) {
        int count = 0;
        for (double time = -Math.log(random.nextDouble()); time < mean; time -= Math.log(random.nextDouble())) {
            count++;
        }
        return count;
    }

    @Test
    void anApproximatePlanIsCheckedAgainstItsOwnSingleLook() {
        var design = new SequentialDesign(0.6, TrueEffect.of(0.6), 10, 0.1);
        assertThat(design.plan(ENGINE.test("correlation-exact"), Grid.of(10, 20))
                        .warnings())
                .anyMatch(warning -> warning.is(Code.POOR_APPROXIMATION));
        assertThat(design.plan(ENGINE.test("correlation"), Grid.of(40, 80)).warnings())
                .isEmpty();
    }
}
