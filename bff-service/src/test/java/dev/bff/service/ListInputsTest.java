package dev.bff.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListInputsTest {
    @ParameterizedTest
    @CsvSource({
        "curve, n",
        "curve, t",
        "curve, null_upper",
        "curve, tolerance",
        "posterior, omega",
        "posterior, support"
    })
    void aListForOneNumberIsRefused(String command, String name) {
        var values = new HashMap<String, Object>(Map.of("t", 2, "n", 50, "omega", 0.5));
        values.put(name, List.of(50, 100));
        assertThatThrownBy(() -> Calls.SERVICE.run(command, Request.of(values)))
                .hasMessageContaining(name + " takes one value");
        assertThat(Calls.SERVICE
                        .inputOf(Calls.SERVICE.command(command), name)
                        .orElseThrow()
                        .takesList())
                .isFalse();
    }

    @Test
    void aListOfOneIsThatValueAndAPriorsListIsACurveForEach() {
        Request request = Request.of(Map.of("t", List.of(2), "n", 50, "nu", List.of(1, 9), "omega", List.of(0.2, 0.5)));
        assertThat(Calls.SERVICE.run("curve", request).report().orElseThrow().conclusions())
                .hasSize(2);
    }
}
