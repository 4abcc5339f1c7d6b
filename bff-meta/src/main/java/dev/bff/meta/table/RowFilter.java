package dev.bff.meta.table;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.files.Line;
import dev.bff.meta.internal.names.Column;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Chooses the rows that meet the user's conditions. */
final class RowFilter {
    private static final int MOST_LISTED = 12;

    private final List<TableOptions.Condition> conditions;
    private final int[] positions;
    private final Set<String> examples = new LinkedHashSet<>();
    private long passedOver;

    RowFilter(List<TableOptions.Condition> conditions, Header header) {
        this.conditions = conditions;
        positions = conditions.stream()
                .mapToInt(condition -> header.column(condition.column()))
                .toArray();
    }

    boolean accepts(Line line) {
        for (int i = 0; i < positions.length; i++) {
            String cell = line.cell(positions[i]);
            if (conditions.get(i).values().stream().anyMatch(value -> same(cell, value))
                    != conditions.get(i).wanted()) {
                passedOver++;
                if (examples.size() < MOST_LISTED) {
                    examples.add(conditions.get(i).column() + "=" + Names.quote(cell));
                }
                return false;
            }
        }
        return true;
    }

    /** Tells whether a cell has a value: in any case, as the same number, or missing like it. */
    static boolean same(String cell, String value) {
        String a = Objects.requireNonNullElse(Column.value(cell), "");
        String b = Objects.requireNonNullElse(Column.value(value), "");
        String number = "-?\\d{1,15}(\\.\\d{1,15})?";
        return a.equalsIgnoreCase(b)
                || (a.matches(number) && b.matches(number) && Double.parseDouble(a) == Double.parseDouble(b));
    }

    void requireSome(boolean anyAccepted) {
        if (!anyAccepted && passedOver > 0) {
            throw InvalidInputException.of(
                    Code.NO_ROWS,
                    "where",
                    "No row meets {{where}}. The rows have " + String.join(", ", examples) + ": choose among those.");
        }
    }

    List<String> notes() {
        return passedOver == 0
                ? List.of()
                : List.of("{{where}} passed over " + passedOver + (passedOver == 1 ? " row." : " rows."));
    }
}
