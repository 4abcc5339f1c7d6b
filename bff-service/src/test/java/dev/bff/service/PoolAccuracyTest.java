package dev.bff.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

class PoolAccuracyTest {
    @Test
    void aPoolIsACaseWhoseRowsHaveTheirValuesAndTheirReference() {
        String table = Calls.example("bcg-risk-ratios.csv");
        JsonNode json = Calls.json("accuracy", "model=random omega=0.5 integrator=gauss-kronrod each_case", table);
        assertThat(json.findValue("true_log_bf10").asDouble())
                .isCloseTo(Calls.first(Calls.json("meta", "model=random omega=0.5", table)), within(1e-9));
        assertThat(json.findValue("max_error").asDouble()).isLessThan(1e-6);
        assertThat(json.at("/provenance/reference").asText()).contains("1e-10");
    }
}
