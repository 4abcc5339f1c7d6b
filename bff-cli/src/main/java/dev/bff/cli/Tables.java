package dev.bff.cli;

import dev.bff.api.InvalidInputException;
import dev.bff.core.DecimalMark;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.table.StudyTable;
import dev.bff.meta.table.TableOptions;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Opens the table that a call names. */
final class Tables {
    private Tables() {}

    static StudyTable open(Call call) {
        TableOptions options = TableOptions.detecting();
        for (String mapping : call.texts("--column")) {
            String[] pair = mapping.split("=", 2);
            if (pair.length < 2) {
                throw new InvalidInputException("--column " + mapping
                        + " is not a mapping: write INPUT=NAME, as in --column statistic=" + mapping + ".");
            }
            options = options.withColumn(Names.key(pair[0]), pair[1]);
        }
        for (String column : call.texts("--ignore-column")) {
            options = options.ignoring(column);
        }
        options = call.text("--sheet").map(options::withSheet).orElse(options);
        options = call.text("--encoding")
                .map(Tables::charset)
                .map(options::withEncoding)
                .orElse(options);
        options = call.text("--decimal")
                .map(Tables::mark)
                .map(options::withDecimalMark)
                .orElse(options);
        String name = call.argument(0).orElseThrow();
        return name.equals("-")
                ? StudyTable.open(call.terminal().in(), "standard input", call.engine(), options)
                : StudyTable.open(Path.of(name), call.engine(), options);
    }

    private static DecimalMark mark(String text) {
        String word = Map.of(".", "point", ",", "comma").getOrDefault(text, text);
        return Names.choose(
                "decimal mark",
                word,
                List.of(DecimalMark.POINT, DecimalMark.COMMA),
                mark -> mark.name().toLowerCase(Locale.ROOT));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "Unknown encoding " + Names.quote(name) + ": give one such as UTF-8, ISO-8859-2 or Shift_JIS.");
        }
    }
}
