package dev.bff.service;

import static dev.bff.service.Calls.assertClose;
import static dev.bff.service.Calls.example;
import static dev.bff.service.Calls.first;
import static dev.bff.service.Calls.json;
import static dev.bff.service.Calls.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.bff.core.Analysis;
import dev.bff.meta.Dataset;
import dev.bff.meta.Pool;
import dev.bff.meta.table.StudyTable;
import dev.bff.meta.table.TableOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RandomEffectsTest {
    static Stream<Arguments> reference() throws IOException {
        try (var csv = CsvReader.builder().ofNamedCsvRecord(Path.of("src/test/resources/random-effects.csv"))) {
            return csv.stream().map(NamedCsvRecord::getFieldsAsMap).toList().stream()
                    .flatMap(row ->
                            Stream.of("trapezoid", "gauss-kronrod").map(integrator -> Arguments.of(row, integrator)));
        }
    }

    @ParameterizedTest
    @MethodSource("reference")
    @Tag("slow")
    void theReferenceIsMatched(Map<String, String> row, String integrator) {
        Analysis analysis = Calls.SERVICE
                .engine()
                .analysis()
                .integrator(integrator)
                .with(row.entrySet().stream()
                        .filter(cell ->
                                !cell.getValue().isEmpty() && !cell.getKey().matches("file|model|omega|expected.*"))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        Pool pool = pool(example(row.get("file")), row.get("model"), analysis);
        double omega = Double.parseDouble(row.get("omega"));
        assertClose(pool.function().logBf10(omega), Double.parseDouble(row.get("expected")));
        assertClose(pool.heterogeneity(omega).orElseThrow(), Double.parseDouble(row.get("expected_heterogeneity")));
    }

    private static Pool pool(String text, String model, Analysis analysis) {
        try (var table = StudyTable.open(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                "table",
                analysis.engine(),
                TableOptions.detecting())) {
            return Pool.of(Dataset.read(table, analysis).members(), Calls.pooling(model), analysis);
        }
    }

    /** Given τ, normal estimates and a normal prior leave the mean normal, so one even grid over τ settles everything. */
    @Test
    void thePosteriorsMatchAPlainQuadrature() {
        double[][] studies = {{0.5, 0.2}, {-0.1, 0.15}, {0.3, 0.1}, {0.8, 0.3}};
        JsonNode found = json(
                        "meta",
                        "model=random prior=normal omega=0.4 heterogeneity_prior=half-normal heterogeneity_scale=0.3",
                        "estimate,se\n0.5,0.2\n-0.1,0.15\n0.3,0.1\n0.8,0.3")
                .at("/posteriors/0");
        var normal = new NormalDistribution();
        Map.of("lower_95", 0.025, "median", 0.5, "upper_95", 0.975).forEach((name, level) -> {
            double[] sums = new double[4];
            double step = number(found, "/tau_" + name) / 1000;
            for (double tau = step / 2; tau < 4; tau += step) {
                double precision = 1 / 0.16;
                double weighted = 0;
                double log = -tau * tau / 0.18;
                for (double[] study : studies) {
                    double weight = 1 / (study[1] * study[1] + tau * tau);
                    precision += weight;
                    weighted += weight * study[0];
                    log += (Math.log(weight) - weight * study[0] * study[0]) / 2;
                }
                double mass = Math.exp(log + weighted * weighted / precision / 2) / Math.sqrt(precision);
                double mean = weighted / precision;
                sums[0] += mass;
                sums[1] +=
                        mass * normal.cumulativeProbability((number(found, "/" + name) - mean) * Math.sqrt(precision));
                sums[2] += mass
                        * normal.cumulativeProbability(
                                (number(found, "/prediction_" + name) - mean) / Math.sqrt(1 / precision + tau * tau));
                sums[3] += tau < 1000 * step ? mass : 0;
            }
            assertThat(new double[] {sums[1] / sums[0], sums[2] / sums[0], sums[3] / sums[0]})
                    .containsExactly(new double[] {level, level, level}, within(1e-6));
        });
    }

    @Test
    void aCommonPoolOfMoreThan4096EstimatesIsTheirMean() {
        String table = "estimate,se\n" + "0.05,1\n-0.01,1\n".repeat(2500);
        JsonNode pooled = json("meta", "model=common prior=normal omega=0.1", table);
        assertClose(
                first(pooled),
                first(json("curve", "estimate=0.02 se=" + Math.sqrt(1 / 5000.0) + " prior=normal omega=0.1")));
        assertThat(number(pooled, "/posteriors/0/mean")).isCloseTo(0.02 * 5000 / 5100, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"independent", "common", "random", "averaged"})
    void leavingOutAccumulatingAndSubgroupsArePoolsOfTheirOwn(String model) {
        String values = "omega=0.3 model=" + model;
        String two = "t,n,site\n2.1,30,a\n0.4,50,a\n";
        JsonNode all = json("meta", values + " leave_one_out cumulative subgroups=site", two + "3,20,b\n");
        double expected = first(json("meta", values, two));
        assertClose(number(all, "/studies/2/leave_one_out_log_bf10"), expected);
        assertClose(number(all, "/studies/1/cumulative_log_bf10"), expected);
        assertClose(number(all, "/subgroups/0/points/0/log_bf10"), expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,n\n2,30",
                "t,n\n2,30\n2,30\n2,30",
                "d,se\n0.1,0.1\n0.2,0.1\n40,0.1",
                "events1,n1,events2,n2\n0,20,0,20\n0,30,3,30",
                "events1,n1,events2,n2\n0,20,0,20\n0,30,0,30"
            })
    @Tag("slow")
    void awkwardPoolsHaveOneValueUnderBothIntegrators(String table) {
        Analysis analysis = Calls.SERVICE.engine().analysis();
        assertClose(
                pool(table, "random", analysis).function().logBf10(0.5),
                pool(table, "random", analysis.integrator("gauss-kronrod"))
                        .function()
                        .logBf10(0.5));
    }

    /** The expected value is from a separate sum over plain grids of μ and τ. */
    @Test
    void aPoolThatOnlyLevelsOffHasItsValue() {
        assertClose(
                pool(
                                "events1,n1,events2,n2\n0,20,0,20\n0,30,3,30",
                                "random",
                                Calls.SERVICE.engine().analysis())
                        .function()
                        .logBf10(0.5),
                0.1193654559654);
    }

    @Test
    void whatDoesNotFitIsRefusedOrDoubted() {
        assertThatThrownBy(() -> json("meta", "model=random test=chi2", "statistic,df,n\n4,2,50\n7,2,80"))
                .hasMessageContaining("sign");
        assertThat(json("meta", "model=random omega=30", "estimate,se\n30,12\n55,20\n-4,15")
                        .at("/warnings/0/message")
                        .asText())
                .contains("scale");
        assertThat(json("meta", "given=1 omega=0.3", "study,t,n\n1,2,30\n2,2,40")
                        .at("/warnings/0/code")
                        .asText())
                .isEqualTo("nothing-learned");
        assertThatThrownBy(() -> json("meta", "model=common given=nobody", example("made-up-replications.csv")))
                .hasMessageContaining("nobody");
    }
}
