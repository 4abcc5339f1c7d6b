package dev.bff.typed;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.Setting;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;

/**
 * One study of a pool or a batch, or one look at a study. It has no prior, side or model of its own: those belong to the question.
 *
 * @param columns further cells, such as those of a moderator
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public record StudyRow(String label, TestChoice<?> test, Map<String, String> columns) implements Serializable {
    /** Keeps a copy of the columns. */
    public StudyRow {
        columns = Map.copyOf(columns);
    }

    /** Makes a row with no further cells. */
    public StudyRow(String label, TestChoice<?> test) {
        this(label, test, Map.of());
    }

    Map<String, String> cells() {
        var cells = new LinkedHashMap<String, String>();
        cells.put("study", label);
        cells.put(Setting.TEST, test.id());
        test.values().forEach((name, items) -> cells.put(name, Options.joined(items)));
        new TreeMap<>(columns).forEach((name, cell) -> {
            if (cells.putIfAbsent(name, cell) != null) {
                throw InvalidInputException.of(
                        Code.CONFLICTING_INPUTS,
                        name,
                        label + " has " + name + " twice: give the column another name.");
            }
        });
        return cells;
    }
}
