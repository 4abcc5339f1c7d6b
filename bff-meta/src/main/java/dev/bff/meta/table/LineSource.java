package dev.bff.meta.table;

import java.io.Closeable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a text file or a sheet. */
interface LineSource extends Closeable {
    /** Returns the next record, or null at the end. */
    @Nullable
    Line next();

    /** Tells whether the file's form suggests decimal commas, as semicolons between cells do. */
    default boolean suggestsDecimalComma() {
        return false;
    }

    /** Returns what the user should know about how the file was read. */
    List<String> notes();
}
