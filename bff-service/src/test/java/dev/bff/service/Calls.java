package dev.bff.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Pooling;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;

/** Runs commands from a line of name=value pairs, and reads their JSON. */
final class Calls {
    static final Service SERVICE = Service.create();

    private Calls() {}

    static Request request(String values, String table) {
        var named = new LinkedHashMap<String, Object>();
        for (String pair : values.strip().split(" +")) {
            named.put(pair.split("=", 2)[0], pair.contains("=") ? pair.split("=", 2)[1] : true);
        }
        Request request = Request.of(named);
        return table.isEmpty() ? request : request.withTable("table", table.getBytes(StandardCharsets.UTF_8));
    }

    static JsonNode json(String command, String values) {
        return json(command, values, "");
    }

    static JsonNode json(String command, String values, String table) {
        return json(SERVICE, command, values, table);
    }

    static JsonNode json(Service service, String command, String values, String table) {
        try (Result result = service.run(command, request(values, table))) {
            var out = new StringWriter();
            result.writeCompact(out, false);
            return new ObjectMapper().readTree(out.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double number(JsonNode json, String path) {
        assertThat(json.at(path).isNumber()).as("%s in %s", path, json).isTrue();
        return json.at(path).asDouble();
    }

    static double first(JsonNode json) {
        return number(json, "/curves/0/points/0/log_bf10");
    }

    static Pooling pooling(String id) {
        return SERVICE.engine().poolings().stream()
                .filter(pooling -> pooling.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** Requires two logs to agree to the eight digits that every model promises. */
    static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
    }

    static String example(String name) {
        try {
            return Files.readString(Path.of("../examples", name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static JsonNode json(Service service, String command, String values) {
        return json(service, command, values, "");
    }

    /** Returns the codes of an answer's warnings. */
    static List<String> codes(JsonNode json) {
        return json.at("/warnings").findValuesAsText("code");
    }

    /** Returns the code with which a call is refused. */
    static String refusal(String command, String values, String table) {
        return catchThrowableOfType(InvalidInputException.class, () -> json(command, values, table))
                .message()
                .code();
    }
}
