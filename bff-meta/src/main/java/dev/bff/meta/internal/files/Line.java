package dev.bff.meta.internal.files;

import dev.bff.api.Message;
import java.util.List;
import java.util.Set;

/**
 * One record of a file, before it is known to be a title, the header or data.
 *
 * @param number the line, or the sheet's row, on which it starts
 * @param numeric the positions of cells that a workbook holds as numbers, whose decimal mark is beyond doubt
 * @param doubts what is odd about the record itself
 */
public record Line(long number, List<String> cells, Set<Integer> numeric, List<Message> doubts) {
    static final int MOST_COLUMNS = 16_384;
    static final int LONGEST_CELL = 1 << 20;
    static final int LONGEST_LINE = 1 << 22;

    static Line ofText(long number, List<String> cells) {
        return new Line(number, cells, Set.of(), List.of());
    }

    public String cell(int position) {
        return position >= 0 && position < cells.size() ? cells.get(position) : "";
    }

    /** Returns the number of cells up to the last that is not blank. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isBlank()) {
            width--;
        }
        return width;
    }
}
