package dev.bff.service;

import static dev.bff.service.Calls.json;
import static dev.bff.service.Calls.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bff.api.Code;
import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.LogSum;
import dev.bff.api.Parameter;
import dev.bff.api.Peak;
import dev.bff.api.Values;
import dev.bff.core.BffModule;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An integrator's settings are swept, and what it could not do is said. */
class OwnIntegratorTest {
    private static final Parameter NODES =
            Parameter.count("nodes", "the number of nodes").withDefault(64);
    private static final Service SERVICE =
            Service.create(BffModule.discovering().with(new Midpoint(64)));
    private static final String STUDY = "t=3.05 n1=15 n2=15 omega=0.5 ";

    /** A rule of fixed order. It admits to failing wherever the mass lies at an effect below 0.2. */
    private record Midpoint(int nodes) implements Integrator {
        @Override
        public String id() {
            return "mine";
        }

        @Override
        public String description() {
            return "The midpoint rule";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(NODES);
        }

        @Override
        public Integrator configured(Values values) {
            return new Midpoint((int) values.get(NODES));
        }

        @Override
        public Integral integrate(Integrand f, double tolerance) {
            Peak peak = f.peaks().get(0);
            double step = 24 * peak.width() / nodes;
            double sum = IntStream.range(0, nodes)
                    .mapToDouble(i -> f.logValue(peak.location() + (i + 0.5 - nodes / 2.0) * step))
                    .reduce(LogSum::of)
                    .orElseThrow();
            return new Integral(sum + Math.log(step), peak.location() < Math.log(0.2) ? 1 : 0, nodes);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "integrator=mine:nodes=8,mine:nodes=64",
                "integrator=mine:nodes=8,64",
                "integrator=mine nodes=8,64"
            })
    void eachSettingHasItsRow(String settings) {
        JsonNode answer = json(SERVICE, "accuracy", STUDY + settings);
        assertThat(answer.findValuesAsText("settings")).containsExactly("nodes=8", "nodes=64");
        List<JsonNode> errors = answer.findValues("max_error");
        assertThat(errors.get(0).asDouble()).isGreaterThan(1000 * errors.get(1).asDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {"integrator=mine:nodes=8,128", "integrator=mine nodes=8,128"})
    void elsewhereAListIsNotTakenForOneNumber(String settings) {
        assertThatThrownBy(() -> json(SERVICE, "curve", STUDY + settings)).hasMessageContaining("is a list");
    }

    @Test
    void aFailedSearchIsNotCalledAMaximum() {
        JsonNode answer = json(SERVICE, "curve", STUDY + "integrator=mine");
        assertThat(answer.at("/warnings/0/code").asText()).isEqualTo(Code.SUMMARY_INCOMPLETE.id());
        assertThat(answer.at("/curves/0/maximum/search_failed").asBoolean()).isTrue();
        assertThat(number(answer, "/curves/0/points/0/log_bf10")).isCloseTo(2.46, within(0.01));
        assertThatThrownBy(() -> json(SERVICE, "curve", STUDY + "integrator=mine strict"))
                .hasMessageContaining("search failed");
    }
}
