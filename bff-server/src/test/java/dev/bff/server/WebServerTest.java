package dev.bff.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.Parameter;
import dev.bff.core.BffModule;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.service.Service;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
class WebServerTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String QUICK = "{\"values\": {\"z\": 2, \"n\": 30, \"omega\": 0.5}}";
    /** It would take many minutes. */
    private static final String ENDLESS =
            "{\"values\": {\"z\": 2, \"n\": 30, \"omega\": \"0:2:0.0001\", \"integrator\": \"slow\"}}";

    private final Semaphore started = new Semaphore(0);
    private WebServer server;

    private record Slow(Semaphore started) implements Integrator {
        @Override
        public String id() {
            return "slow";
        }

        @Override
        public String description() {
            return "an integrator for tests";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.number("patience", "a plug-in's input").optional());
        }

        @Override
        public Integral integrate(Integrand f, double tolerance) {
            started.release();
            com.google.common.util.concurrent.Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
            return new GaussKronrodIntegrator().integrate(f, tolerance);
        }
    }

    private void start(int seconds, Optional<String> token) {
        server = WebServer.start(
                Service.create(BffModule.discovering().with(new Slow(started))),
                new WebServer.Settings("127.0.0.1", 0, token, Duration.ofSeconds(seconds), 1));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private CompletableFuture<HttpResponse<String>> send(String path, String body, String... headers) {
        var request = HttpRequest.newBuilder(URI.create(server.address() + path));
        if (headers.length > 0) {
            request.headers(headers);
        }
        return CLIENT.sendAsync(
                (body.isEmpty() ? request : request.POST(HttpRequest.BodyPublishers.ofString(body))).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private int status(String path, String body, String... headers) {
        return send(path, body, headers).join().statusCode();
    }

    private Socket open(String host, String body) throws IOException {
        var socket = new Socket("127.0.0.1", URI.create(server.address()).getPort());
        socket.getOutputStream()
                .write(("POST /v1/curve HTTP/1.1\r\nHost: " + host + "\r\nContent-Length: " + body.length() + "\r\n\r\n"
                                + body)
                        .getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    private static Set<?> faults(JsonNode document, String pointer, String json) throws IOException {
        ObjectNode schema = document.at(pointer).deepCopy();
        schema.set("components", document.get("components"));
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(schema)
                .validate(JSON.readTree(json));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        curve        | 200 | {"values": {"test": "binomial", "statistic": 10, "n": 10}, "figure": true}
        curve        | 200 | {"values": {"t": 2, "n": 30, "prior": "histogram", "bin_edges": [0, 1], "bin_weights": [1]}}
        meta         | 200 | {"values": {"model": "common", "bias": "pet"}, "table": "d,se\\n0.2,0.1\\n0.3,0.2"}
        plan         | 200 | {"values": {"test": "z-one-sample", "omega": 0.5, "true_effect": 0.5, "looks": [20, 40]}}
        monitor      | 200 | {"values": {"omega": 0.5}, "table": "t,n\\n1,20\\n2,30"}
        meta         | 200 | {"values": {"model": ["common", "random"], "subgroups": "g"}, "table": "t,n,g\\n2,30,a\\n2,30,b"}
        batch        | 200 | {"table": [{"t": 2, "n": 30}, {"t": "x", "n": 9}]}
        inspect      | 200 | {"table": "t,n\\n2,30"}
        plan         | 200 | {"values": {"test": "z-one-sample", "omega": 0.5, "true_effect": 0.5, "power": 0.8}}
        plugins-list | 200 | {}
        meta         | 400 | {"table": "t,n\\n2,30\\nx,9"}
        curve        | 400 | {"values": {"z": 2, "n": 9, "plugins": "a.jar"}}
        meta         | 400 | {"values": {"file": "studies.csv"}}
        curve        | 413 | {"values": {"z": 2, "n": 9, "omega": "0:1:0.00002"}}
        """)
    @Tag("slow")
    void requestsAndResponsesKeepToTheDocument(String command, int status, String body) throws IOException {
        start(30, Optional.empty());
        JsonNode document = JSON.readTree(send("/v1/openapi.json", "").join().body());
        HttpResponse<String> response = send("/v1/" + command, body).join();
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        String operation = "/paths/~1v1~1" + command + "/post/";
        String answer = operation + "responses/" + status + "/content/application~1json/schema";
        assertThat(faults(document, answer, response.body())).isEmpty();
        assertThat(faults(document, answer, "{}")).isNotEmpty();
        assertThat(faults(document, operation + "requestBody/content/application~1json/schema", body))
                .isEmpty();
        assertThat(document.at("/paths/~1v1~1curve").findValue("patience")).isNotNull();
    }

    @Test
    void theAcceptHeaderChoosesTheForm() {
        start(30, Optional.empty());
        Map.of(
                        "text/csv",
                        "omega,log_bf10",
                        "image/svg+xml",
                        "<svg",
                        "image/png",
                        "PNG",
                        "application/pdf",
                        "%PDF",
                        "text/html",
                        "<html")
                .forEach((type, sign) -> assertThat(
                                send("/v1/curve", QUICK, "Accept", type).join().body())
                        .contains(sign));
        assertThat(status("/v1/curve", QUICK, "Accept", "video/mp4")).isEqualTo(406);
        assertThat(Stream.of("/", "/main.js", "/health", "/v1/providers", "/wire.d.ts", "/v1/curve")
                        .map(path -> status(path, "")))
                .containsExactly(200, 200, 200, 200, 404, 405);
    }

    @Test
    void strangersAreRefused() throws IOException {
        start(30, Optional.of("a long secret"));
        assertThat(status("/v1/curve", QUICK)).isEqualTo(401);
        assertThat(status("/v1/curve", QUICK, "Authorization", "Bearer a long secret"))
                .isEqualTo(200);
        assertThat(status(
                        "/v1/curve", QUICK, "Authorization", "Bearer a long secret", "Origin", "http://other.example"))
                .isEqualTo(403);
        try (Socket socket = open("other.example", QUICK)) {
            assertThat(new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8))
                    .isEqualTo("HTTP/1.1 403");
        }
        assertThatThrownBy(() -> WebServer.start(
                        Service.create(),
                        new WebServer.Settings("0.0.0.0", 0, Optional.empty(), Duration.ofSeconds(1), 1)))
                .hasMessageContaining("token");
    }

    @Test
    void largeRequestsAreRefused() {
        start(30, Optional.empty());
        assertThat(status("/v1/curve", " ".repeat(Exchange.LARGEST_BODY) + QUICK))
                .isEqualTo(413);
        assertThat(status("/v1/meta", "{\"table\": \"t,n" + "\\n2,30".repeat(Admission.MOST_ROWS + 1) + "\"}"))
                .isEqualTo(413);
    }

    @Test
    @Tag("slow")
    void theQueueAndTheTimeAreLimited() {
        start(3, Optional.empty());
        List<HttpResponse<String>> replies =
                IntStream.range(0, Admission.QUEUE + 4).mapToObj(i -> send("/v1/curve", ENDLESS)).toList().stream()
                        .map(CompletableFuture::join)
                        .toList();
        assertThat(replies)
                .allMatch(reply -> reply.statusCode() == 503)
                .anyMatch(reply -> reply.body().contains("\"busy\""))
                .anyMatch(reply -> reply.body().contains("\"timeout\""));
        assertThat(status("/v1/curve", QUICK)).isEqualTo(200);
    }

    @Test
    @Tag("slow")
    void onlyLongRequestsWaitForTheWorkerWhichAnAbandonedOneGivesUp() throws IOException, InterruptedException {
        start(600, Optional.empty());
        // Each integral takes 20 ms, so after 110 this request has the worker.
        Socket socket = open("localhost", ENDLESS);
        started.acquire(110);
        CompletableFuture<HttpResponse<String>> longer = send("/v1/curve", ENDLESS.replace("0.0001", "0.02"));
        assertThat(status("/v1/curve", QUICK)).isEqualTo(200);
        assertThat(status("/v1/curve", "{")).isEqualTo(400);
        assertThat(longer).isNotDone();
        socket.close();
        assertThat(longer.join().statusCode()).isEqualTo(200);
    }

    @Test
    void aWeightOfZeroRulesAFormOut() {
        start(30, Optional.empty());
        assertThat(send("/v1/curve", QUICK, "Accept", "application/json;q=0, */*")
                        .join()
                        .body())
                .startsWith("omega,");
        assertThat(send("/v1/curve", QUICK, "Accept", "text/csv;q=0.2, text/*;q=0.1, image/svg+xml;q=0.5")
                        .join()
                        .body())
                .contains("<svg");
        assertThat(status("/v1/curve", QUICK, "Accept", "application/json; q=0"))
                .isEqualTo(406);
    }

    @Test
    void aBodyIsUtf8WithOrWithoutAMark() {
        start(30, Optional.of("a long secret"));
        assertThat(status("/v1/curve", "\uFEFF" + QUICK, "Authorization", "bearer  a long secret"))
                .isEqualTo(200);
        HttpRequest latin = HttpRequest.newBuilder(URI.create(server.address() + "/v1/meta"))
                .header("Authorization", "Bearer a long secret")
                .POST(HttpRequest.BodyPublishers.ofString(
                        "{\"table\": \"study,t,n\\nÅ,2,30\"}", StandardCharsets.ISO_8859_1))
                .build();
        assertThat(CLIENT.sendAsync(latin, HttpResponse.BodyHandlers.ofString())
                        .join()
                        .body())
                .contains("not UTF-8 at byte 23");
    }

    @Test
    void aPublicAddressIsLetInAndNeedsAToken() {
        Optional<String> published = Optional.of("https://BFF.example:443/tools/");
        server = WebServer.start(
                Service.create(),
                new WebServer.Settings(
                        "127.0.0.1", 0, Optional.of("a long secret"), Duration.ofSeconds(30), 1, published));
        assertThat(Stream.of("https://bff.example", "http://bff.example", "https://bff.example:8443")
                        .map(origin -> status("/health", "", "Origin", origin)))
                .containsExactly(200, 403, 403);
        assertThatThrownBy(() -> WebServer.start(
                        Service.create(),
                        new WebServer.Settings("127.0.0.1", 0, Optional.empty(), Duration.ofSeconds(1), 1, published)))
                .hasMessageContaining("token");
    }
}
