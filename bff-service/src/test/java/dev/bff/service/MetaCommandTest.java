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
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetaCommandTest {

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

    @Test
    void aPoolThatWouldLoseItsDigitsNamesTheToleranceThatServes() {
        String table = "estimate,se\n0.3,1e-5\n0.1,0.1";

        assertThatThrownBy(() -> json("meta", "model=random omega=0.3", table)).hasMessageContaining("at least 1e-6");
        assertThat(first(json("meta", "model=random omega=0.3 tolerance=1e-6", table)))
                .isCloseTo(first(json("meta", "model=random omega=0.3", table.replace("1e-5", "1e-3"))), within(1e-3));
    }
}
