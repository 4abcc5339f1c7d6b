package dev.bff.meta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.meta.table.StudyTable;
import dev.bff.meta.table.TableOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RandomEffectsTest {
    private static final Bff ENGINE = Bff.create();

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
    void theReferenceIsMatched(Map<String, String> row, String integrator) throws IOException {
        Analysis analysis = ENGINE.analysis()
                .integrator(integrator)
                .with(row.entrySet().stream()
                        .filter(cell ->
                                !cell.getValue().isEmpty() && !cell.getKey().matches("file|model|omega|expected.*"))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        Pool pool = pool(Files.readString(Path.of("../examples", row.get("file"))), row.get("model"), analysis);
        double omega = Double.parseDouble(row.get("omega"));
        assertClose(pool.function().logBf10(omega), Double.parseDouble(row.get("expected")));
        assertClose(pool.heterogeneity(omega).orElseThrow(), Double.parseDouble(row.get("expected_heterogeneity")));
    }

    private static Pool pool(String text, String model, Analysis analysis) {
        try (var table = StudyTable.open(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                "table",
                ENGINE,
                TableOptions.detecting())) {
            return Dataset.read(table, analysis).poolBy(model);
        }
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
        Analysis analysis = ENGINE.analysis();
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
                pool("events1,n1,events2,n2\n0,20,0,20\n0,30,3,30", "random", ENGINE.analysis())
                        .function()
                        .logBf10(0.5),
                0.1193654559654);
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
    }
}
