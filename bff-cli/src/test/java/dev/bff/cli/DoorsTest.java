package dev.bff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bff.server.WebServer;
import dev.bff.service.Command;
import dev.bff.service.Service;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The stream and the server give what the command line gives. */
class DoorsTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String TABLE = "study,t,n\nA,2.39,150\nB,-0.15,100\n";
    private static final Map<String, String> CALLS = Map.ofEntries(
            Map.entry("curve", "t=3.05 n1=15 n2=15 nu=1,9"),
            Map.entry("meta", "model=common,random omega=0.3"),
            Map.entry("batch", "omega=0.3"),
            Map.entry("inspect", "test=t-one-sample"),
            Map.entry("posterior", "z=2 n=30 omega=0.5"),
            Map.entry("compare", "test=t-one-sample n=16 prior=cauchy iqr=3"),
            Map.entry("shape", "mode=0.5 range=0.2,0.8"),
            Map.entry("plan", "test=t-one-sample n=50 omega=0.5 true_effect=0.5"),
            Map.entry("monitor", "omega=0.3 where=study=A"),
            Map.entry("accuracy", "z=2 n=30"),
            Map.entry("plugins list", ""),
            Map.entry("plugins check", "provider=cauchy"));

    private static JsonNode withoutSurroundings(JsonNode result) {
        ((ObjectNode) result).remove(List.of("provenance", "notes"));
        // Each door spells the inputs that pin a reading in its own way. Their values are compared.
        if (result.has("pinned")) {
            ((ObjectNode) result.get("pinned")).remove("options");
            ((ObjectNode) result).remove("conclusions");
        }
        result.findParents("seconds").forEach(row -> ((ObjectNode) row).remove("seconds"));
        return result;
    }

    @Test
    @Tag("slow")
    void everyCommandGivesTheSameThroughEachDoor() throws Exception {
        Service service = Service.create();
        try (var server = WebServer.start(
                service, new WebServer.Settings("127.0.0.1", 0, Optional.empty(), Duration.ofSeconds(60), 1))) {
            for (Command command : service.commands()) {
                String call = CALLS.get(command.name());
                boolean tabular = command.traits().contains(Command.Trait.NEEDS_TABLE);
                ObjectNode request = JSON.createObjectNode();
                ObjectNode values = request.putObject("values");
                Pattern.compile("(\\w+)=(\\S+)")
                        .matcher(call)
                        .results()
                        .forEach(pair -> values.put(pair.group(1), pair.group(2)));
                request.put("table", tabular ? TABLE : null);
                String options = call.replace("provider=", "").replace('_', '-').replaceAll("(\\S+=)", "--$1");
                JsonNode expected = withoutSurroundings(JSON.readTree(
                        CliTest.run(command.name() + (tabular ? " - " : " ") + options + " --format json", TABLE)
                                .out()));
                assertThat(expected.has("error")).as("%s", expected).isFalse();

                var post = HttpRequest.newBuilder(URI.create(
                                server.address() + "/v1/" + command.name().replace(' ', '-')))
                        .POST(HttpRequest.BodyPublishers.ofString(request.toString()))
                        .build();
                assertThat(withoutSurroundings(JSON.readTree(HttpClient.newHttpClient()
                                .send(post, HttpResponse.BodyHandlers.ofString())
                                .body())))
                        .isEqualTo(expected);
                JsonNode streamed = JSON.readTree(CliTest.run(
                                "stream", request.put("command", command.name()).toString())
                        .out());
                assertThat(withoutSurroundings(streamed.get("result"))).isEqualTo(expected);
            }
        }
    }

    @Test
    void theStreamAnswersInOrderAndSurvivesBadLines() throws IOException {
        CliTest.Run run = CliTest.run("stream", """
            {"id": 1, "command": "curve", "values": {"t": 2, "n": 0}}
            not JSON
            {"id": "x", "command": "meta", "values": {"output": "a.csv"}}
            {"id": [4], "command": "meta", "values": {"omega": 0.3}, "table": [{"t": 2, "n": 30}]}
            """);
        List<JsonNode> answers =
                JSON.readerFor(JsonNode.class).<JsonNode>readValues(run.out()).readAll();
        assertThat(run.out()).hasLineCount(4);
        assertThat(answers).map(answer -> answer.get("id").toString()).containsExactly("1", "null", "\"x\"", "[4]");
        assertThat(answers).map(answer -> answer.at("/error/input").asText()).containsExactly("n", "", "output", "");
        assertThat(answers).map(answer -> answer.has("result")).containsExactly(false, false, false, true);
    }

    @Test
    void aTableMayComeAsBytesInAnyEncoding() throws IOException {
        String bytes =
                Base64.getEncoder().encodeToString("study,t,n\nŁódź,2,30".getBytes(Charset.forName("ISO-8859-2")));
        String request =
                "{\"command\": \"meta\", \"values\": {\"encoding\": \"ISO-8859-2\"}, \"table_base64\": \"%s\"}";

        assertThat(JSON.readTree(CliTest.run("stream", request.formatted(bytes)).out())
                        .at("/result/studies/0/study")
                        .asText())
                .isEqualTo("Łódź");
        assertThat(CliTest.run("stream", request.formatted("not bytes")).out()).contains("is not Base64");
    }
}
