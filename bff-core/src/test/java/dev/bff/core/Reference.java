package dev.bff.core;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A row of a reference table: inputs under the command line's names, and the oracle's values. */
public record Reference(Map<String, String> cells) {
    public static final Bff ENGINE = Bff.create();

    public static List<Reference> read(String table) {
        var rows = new ArrayList<Reference>();
        try (var csv =
                CsvReader.builder().ofNamedCsvRecord(Reference.class.getResourceAsStream("/reference/" + table))) {
            csv.forEach(row -> rows.add(new Reference(row.getFieldsAsMap())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        assertThat(rows).isNotEmpty();
        return rows;
    }

    /** Builds an analysis from alternating names and values. */
    public static Analysis analysis(String words) {
        var values = new LinkedHashMap<String, String>();
        String[] parts = words.split(" +");
        for (int i = 0; i < parts.length; i += 2) {
            values.put(parts[i], parts[i + 1]);
        }
        return ENGINE.analysis().with(values);
    }

    public Analysis analysis() {
        var inputs = new LinkedHashMap<>(cells);
        inputs.entrySet().removeIf(cell -> cell.getValue().isEmpty() || !ENGINE.recognizes(cell.getKey()));
        return ENGINE.analysis().with(inputs);
    }

    public double number(String column) {
        return Double.parseDouble(cells.get(column));
    }
}
