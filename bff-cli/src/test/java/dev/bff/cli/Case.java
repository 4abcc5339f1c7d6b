package dev.bff.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Maps;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Measure;
import dev.bff.report.Format;
import dev.bff.service.Request;
import dev.bff.service.Result;
import dev.bff.service.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;

/**
 * One pooled analysis of made-up raw data, on which the invariants are tried. The models and the measures come from the engine's providers, so a new
 * one is covered on the day that it is added.
 */
record Case(Map<String, String> values, List<Map<String, String>> rows) {
    static final Service SERVICE = Service.create();

    /** Six studies in each of the forms that a measure may need. Their effects lean upwards, and differ. */
    private static final List<String> FORMS = List.of(
            "events1,n1,events2,n2 14,60,8,60 30,120,27,130 11,35,4,30 52,300,49,310 9,40,5,44 21,80,10,75",
            "mean1,sd1,n1,mean2,sd2,n2 52,9,30,47,9,30 50,11,80,49,11,80 58,10,15,48,10,15 49,12,150,49.5,12,150 55,8,22,50,8,22 53,10,45,48,10,45",
            "successes,n 19,30 44,80 13,16 77,150 15,22 29,45",
            "estimate,se 0.55,0.26 0.09,0.16 0.96,0.38 -0.04,0.12 0.61,0.31 0.49,0.21");

    private static final List<String> GROUPS = List.of("a", "a", "b", "b", "b", "a");
    private static final List<String> DOSES = List.of("3", "1", "6", "2", "5", "4");

    /** Returns each pooling alone, with each of its biases, and with a moderator. Those that it refuses are left out. */
    static Stream<Map<String, String>> models() {
        return SERVICE.engine().poolings().stream()
                .flatMap(pooling -> {
                    var plain = new HashMap<>(Map.of("model", pooling.id()));
                    SERVICE.engine()
                            .inputOf(pooling, "nested_in")
                            .ifPresent(clusters -> plain.put("nested_in", "site"));
                    Stream<Map<String, String>> biases = SERVICE.engine().inputOf(pooling, "bias").stream()
                            .flatMap(bias -> bias.choices().stream().skip(1))
                            .map(bias -> Map.of("bias", bias, "favoured", "positive"));
                    return Stream.concat(Stream.of(Map.<String, String>of(), Map.of("moderator", "dose")), biases)
                            .map(more -> joined(plain, more));
                })
                .filter(model -> of(model, "smd").isPresent());
    }

    static Stream<String> measures() {
        return SERVICE.engine().tests().stream()
                .flatMap(test -> test.measures().stream())
                .map(Measure::id)
                .distinct();
    }

    /** Returns the case with the first form of data that gives the measure. */
    static Optional<Case> of(Map<String, String> model, String measure) {
        return FORMS.stream()
                .map(form -> new Case(joined(model, Map.of("measure", measure, "omega", "0.3")), rows(form)))
                .filter(Case::isAccepted)
                .findFirst();
    }

    private static List<Map<String, String>> rows(String form) {
        String[] lines = form.split(" ");
        String[] names = lines[0].split(",");
        return IntStream.range(1, lines.length)
                .mapToObj(i -> {
                    Map<String, String> row = new LinkedHashMap<>(Map.of("study", "S" + i));
                    IntStream.range(0, names.length).forEach(j -> row.put(names[j], lines[i].split(",")[j]));
                    return joined(joined(row, Map.of("site", GROUPS.get(i - 1))), Map.of("dose", DOSES.get(i - 1)));
                })
                .toList();
    }

    private static Map<String, String> joined(Map<String, String> first, Map<String, String> second) {
        var all = new LinkedHashMap<>(first);
        all.putAll(second);
        return all;
    }

    /** A report is computed only when it is rendered, so this costs little. */
    boolean isAccepted() {
        try (Result result = SERVICE.run("meta", request())) {
            return result.report().isPresent();
        } catch (InvalidInputException refused) {
            return false;
        }
    }

    Case with(String name, Object value) {
        return new Case(joined(values, Map.of(name, value.toString())), rows);
    }

    Case without(String name) {
        return new Case(Maps.filterKeys(values, key -> !key.equals(name)), rows);
    }

    Case withRows(UnaryOperator<Map<String, String>> change) {
        return new Case(
                values,
                rows.stream().map(row -> change.apply(new LinkedHashMap<>(row))).toList());
    }

    String table() {
        return String.join(",", rows.get(0).keySet()) + "\n"
                + rows.stream().map(row -> String.join(",", row.values())).collect(Collectors.joining("\n"));
    }

    Request request() {
        return Request.of(values).withTable("table", table().getBytes(StandardCharsets.UTF_8));
    }

    JsonNode answer() {
        try (Result result = SERVICE.run("meta", request())) {
            return new ObjectMapper().readTree(result.report().orElseThrow().compactJson(false));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns log BF10 of the first curve at the first ω, without the rest of the report. */
    double logBf10() {
        try (Result result = SERVICE.run("meta", request())) {
            return new CliTest.Run(0, result.report().orElseThrow().render(Format.CSV), "").first("log_bf10");
        }
    }

    /** Returns the error that two results of its model may differ by, which is twice what each promises. */
    Offset<Double> error(double size) {
        double promised = "averaged".equals(values.get("bias"))
                ? 1e-4
                : Stream.of("bias", "moderator", "nested_in").anyMatch(values::containsKey) ? 1e-6 : 1e-8;
        return Offset.offset(2 * promised * Math.max(1, Math.abs(size)));
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
