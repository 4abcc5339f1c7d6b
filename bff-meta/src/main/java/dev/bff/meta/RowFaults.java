package dev.bff.meta;

import dev.bff.api.InvalidInputException;
import dev.bff.meta.table.Row;
import java.util.List;
import java.util.Optional;

/** Tells a fault of the call, which every row repeats, from the faults of single rows. */
final class RowFaults {
    private RowFaults() {}

    /**
     * Returns the call's fault, if every one of the rows failed and a fault that no column explains is among them.
     *
     * @param failures each row's failure; as many as there are rows
     */
    static Optional<InvalidInputException> ofCall(List<Row> rows, List<RuntimeException> failures) {
        for (int i = 0; i < rows.size() && failures.size() == rows.size(); i++) {
            if (failures.get(i) instanceof InvalidInputException fault
                    && fault.input().isPresent()
                    && rows.get(i).columnOf(fault).isEmpty()
                    && failures.stream()
                                            .filter(other -> other instanceof InvalidInputException invalid
                                                    && invalid.message()
                                                            .code()
                                                            .equals(fault.message()
                                                                    .code())
                                                    && invalid.input().equals(fault.input()))
                                            .count()
                                    * 2
                            > rows.size()) {
                return Optional.of(rows.get(i).withUnusedColumns(fault));
            }
        }
        return Optional.empty();
    }
}
