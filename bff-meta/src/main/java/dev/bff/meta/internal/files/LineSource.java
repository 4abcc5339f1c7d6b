package dev.bff.meta.internal.files;

import java.io.Closeable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The records of a text file or a sheet. */
public interface LineSource extends Closeable {
    /** Returns the next record, or null at the end. */
    @Nullable
    Line next();

    /** Tells whether the file's form suggests decimal commas, as semicolons between cells do. */
    default boolean suggestsDecimalComma() {
        return false;
    }

    /** Tells whether an empty cell would leave no trace, as between spaces, so that the cells after it would move. */
    default boolean hasNoEmptyCells() {
        return false;
    }

    /** Tells whether each cell states its column, as in a workbook, so that none can spill into the next. */
    default boolean hasCellsInPlace() {
        return false;
    }

    /** Tells whether every line starts with a quoted cell, as R's names of rows make it. */
    default boolean quotesFirstCells() {
        return false;
    }

    /** Returns the positions of the columns that a person would not see. */
    default Set<Integer> hiddenColumns() {
        return Set.of();
    }

    /** Returns what the user should know about how the file was read. */
    List<String> notes();
}
