package dev.bff.meta.table;

import java.util.List;
import java.util.Set;

/**
 * One record of a file, before it is known to be a title, the header or data.
 *
 * @param number the line, or the sheet's row, on which it starts
 * @param numeric the positions of cells that a workbook holds as numbers, whose decimal mark is beyond doubt
 */
record Line(long number, List<String> cells, Set<Integer> numeric) {
    static final int MOST_COLUMNS = 16_384;
    static final int LONGEST_CELL = 1 << 20;
    static final int LONGEST_LINE = 1 << 22;

    /** Returns the number of cells up to the last that is not blank. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isBlank()) {
            width--;
        }
        return width;
    }
}
