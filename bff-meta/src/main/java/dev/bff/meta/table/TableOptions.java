package dev.bff.meta.table;

import dev.bff.core.DecimalMark;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a user can say about a table where the file itself leaves doubt. Instances are immutable. */
public final class TableOptions {
    private static final TableOptions DEFAULTS = new TableOptions(Map.of(), List.of(), null, DecimalMark.UNKNOWN, null);

    final Map<String, String> columns;
    final List<String> ignored;
    final @Nullable String sheet;
    final DecimalMark mark;
    final @Nullable Charset encoding;

    private TableOptions(
            Map<String, String> columns,
            List<String> ignored,
            @Nullable String sheet,
            DecimalMark mark,
            @Nullable Charset encoding) {
        this.columns = columns;
        this.ignored = ignored;
        this.sheet = sheet;
        this.mark = mark;
        this.encoding = encoding;
    }

    /** Returns the options under which everything is detected. */
    public static TableOptions detecting() {
        return DEFAULTS;
    }

    /** Returns a copy that takes an input, or {@code study} for the label, from the column of this name. */
    public TableOptions withColumn(String input, String column) {
        var all = new LinkedHashMap<>(columns);
        all.put(input, column);
        return new TableOptions(all, ignored, sheet, mark, encoding);
    }

    /** Returns a copy that carries a column along without reading it, whatever its name. */
    public TableOptions ignoring(String column) {
        return new TableOptions(
                columns, Stream.concat(ignored.stream(), Stream.of(column)).toList(), sheet, mark, encoding);
    }

    /** Returns a copy that reads a workbook's sheet of this name or, failing that, this number, from 1. */
    public TableOptions withSheet(String nameOrNumber) {
        return new TableOptions(columns, ignored, nameOrNumber, mark, encoding);
    }

    /** Returns a copy that reads numbers with this decimal mark. */
    public TableOptions withDecimalMark(DecimalMark decimalMark) {
        return new TableOptions(columns, ignored, sheet, decimalMark, encoding);
    }

    /** Returns a copy that decodes text in this character set. */
    public TableOptions withEncoding(Charset charset) {
        return new TableOptions(columns, ignored, sheet, mark, charset);
    }
}
