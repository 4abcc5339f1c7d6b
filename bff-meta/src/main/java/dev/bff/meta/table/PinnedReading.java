package dev.bff.meta.table;

import dev.bff.api.Message;
import dev.bff.core.internal.text.Names;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.apiguardian.api.API;

/**
 * The choices under which a table has one reading, with nothing left to infer.
 *
 * @param test the test's id, unless the rows name their own
 * @param columns the column of each input, as {@link TableOptions#withColumn} takes them
 * @param ignored the columns that have an input's name and are not read
 */
@API(status = API.Status.STABLE, since = "0.2.0")
public record PinnedReading(Optional<String> test, Map<String, String> columns, List<String> ignored) {
    /** Copies the collections, in their order. */
    public PinnedReading {
        columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
        ignored = List.copyOf(ignored);
    }

    /** Returns a copy that ignores no column, which is enough to choose the reading. */
    PinnedReading withoutIgnored() {
        return new PinnedReading(test, columns, List.of());
    }

    /** Returns them as options that a shell takes, with each input in the double braces of a {@link Message}. */
    public String template() {
        var words = new StringJoiner(" ");
        test.ifPresent(id -> words.add("{{test}} " + id));
        columns.forEach((input, column) -> words.add(Names.columnOption(input, column)));
        ignored.forEach(column -> words.add("{{ignore_column}} " + Names.forShell(column)));
        return words.toString();
    }
}
