package dev.bff.meta.table;

import dev.bff.core.DecimalMark;
import dev.bff.meta.internal.files.Line;
import dev.bff.meta.internal.files.LineSource;
import dev.bff.meta.internal.files.TableFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What the first rows show about a whole table: its columns and its decimal mark. */
final class FirstRows {
    private FirstRows() {}

    /** Returns a file's first lines that are not blank: so many, or fewer if they hold so many characters. */
    static List<Line> of(TableFile file, int most, long mostCharacters) {
        var lines = new ArrayList<Line>();
        long characters = 0;
        while (lines.size() < most && characters < mostCharacters) {
            Line line = file.nextFilled();
            if (line == null) {
                break;
            }
            lines.add(line);
            characters +=
                    line.cells().stream().mapToInt(cell -> cell.length() + 16).sum();
        }
        return lines;
    }

    /** R's write.table names its rows in a column that has no place in the header. */
    static List<String> columnNames(Line top, List<Line> body, LineSource source) {
        var names = new ArrayList<>(top.cells().subList(0, top.width()));
        List<String> firsts = body.stream().map(line -> line.cell(0)).toList();
        boolean oneMore = body.stream()
                        .allMatch(line -> line.cells().size() == top.cells().size() + 1)
                && body.stream().anyMatch(line -> line.width() > names.size());
        // Rows like 2,5,30 and 3,1,40 under t,n are unquoted decimal commas, so unquoted numbers must count from 1.
        boolean counted = body.size() > 1
                && IntStream.range(0, firsts.size()).allMatch(i -> firsts.get(i).equals(Integer.toString(i + 1)));
        if (oneMore
                && (counted || (source.quotesFirstCells() && Set.copyOf(firsts).size() == firsts.size()))) {
            names.add(0, "");
        } else if (source.hasCellsInPlace()
                || body.stream()
                        .allMatch(line -> line.cells().size() <= top.cells().size())) {
            // No cell has overflowed, so those to the right of the last name are in columns that have none.
            int widest = body.stream().mapToInt(Line::width).max().orElse(0);
            names.addAll(Collections.nCopies(Math.max(0, widest - names.size()), ""));
        }
        return names;
    }

    static DecimalMark markOf(List<Line> body, Header header, LineSource source) {
        var shown = EnumSet.noneOf(DecimalMark.class);
        boolean commas = false;
        for (Line line : body) {
            for (int position : header.inputs().values()) {
                if (position < line.cells().size()
                        && !line.numeric().contains(position)
                        && line.cells().get(position).matches(".*[.,].*")) {
                    commas |= line.cells().get(position).matches(".*\\d,\\d.*");
                    DecimalMark.shownBy(line.cells().get(position)).ifPresent(shown::add);
                }
            }
            if (shown.contains(DecimalMark.POINT)) {
                return DecimalMark.UNKNOWN;
            }
        }
        return shown.contains(DecimalMark.COMMA) || (commas && source.suggestsDecimalComma())
                ? DecimalMark.LIKELY_COMMA
                : DecimalMark.UNKNOWN;
    }
}
