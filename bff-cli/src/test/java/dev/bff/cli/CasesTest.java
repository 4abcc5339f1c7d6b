package dev.bff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small inputs of kinds that are easily misread. Each must give the right value, a warning or a refusal, as listed. */
class CasesTest {
    private static final String FOLDER = "src/test/resources/cases/";

    static List<Map<String, String>> cases() throws IOException {
        try (var csv = CsvReader.builder().ofNamedCsvRecord(Path.of(FOLDER, "cases.csv"))) {
            return csv.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theCaseHolds(Map<String, String> row) throws IOException {
        CliTest.Run run = CliTest.run(
                row.get("arguments").replace('\'', '"').replaceFirst("^meta ", "meta " + FOLDER) + " --format json",
                "");
        JsonNode result = new ObjectMapper().readTree(run.out());
        Pattern cause = Pattern.compile(row.get("names"), Pattern.CASE_INSENSITIVE);
        double expected = row.get("expected").isEmpty() ? Double.NaN : Double.parseDouble(row.get("expected"));
        boolean right = Math.abs(result.at("/curves/0/points/0/log_bf10").asDouble(Double.NaN) - expected)
                <= 1e-8 * Math.max(1, Math.abs(expected));
        List<String> warnings = result.path("warnings").findValuesAsText("message");
        boolean warned = warnings.stream().anyMatch(cause.asPredicate());
        boolean refused = run.code() == 2
                && cause.matcher(result.at("/error/message").asText().replaceAll(FOLDER + "\\S+", ""))
                        .find();
        assertThat(Map.of(
                        "clean",
                        right && warnings.isEmpty(),
                        "value",
                        right,
                        "warning",
                        right && warned,
                        "warned",
                        warned,
                        "refusal",
                        refused))
                .as("%s", run)
                .containsEntry(row.get("outcome"), true);
    }
}
