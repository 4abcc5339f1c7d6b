package dev.bff.report.internal.format;

import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out a report for a terminal. */
public final class TextFormat {
    private static final int WIDTH = 100;
    private static final int MOST_ROWS = 250;

    private TextFormat() {}

    public static String render(Document report) {
        var blocks = new ArrayList<List<String>>();
        var head = new ArrayList<>(List.of(Words.oneLine(report.title())));
        Map<String, Object> facts = report.facts().map();
        int indent = facts.keySet().stream().mapToInt(String::length).max().orElse(0);
        facts.forEach((name, value) -> head.addAll(wrap("  " + pad(name, indent, false) + "  ", value.toString())));
        blocks.add(head);
        blocks.add(report.notes().stream()
                .flatMap(note -> wrap("Note: ", note).stream())
                .toList());
        for (Table table : report.tables()) {
            Table shown = table.limited(MOST_ROWS);
            var lines =
                    new ArrayList<String>(shown.title().isEmpty() ? List.of() : List.of(Words.oneLine(shown.title())));
            lines.addAll(new Columns(shown).lines(shown));
            blocks.add(lines);
        }
        blocks.add(report.textPlot().stream().map(Words::oneLine).toList());
        // A conclusion stays on one line, so that it can be copied or searched for whole.
        blocks.add(report.conclusions().stream().map(Words::oneLine).toList());
        blocks.add(report.warnings().stream()
                .flatMap(warning -> wrap("Warning: ", report.spelled(warning)).stream())
                .toList());
        return blocks.stream()
                .filter(block -> !block.isEmpty())
                .map(block -> String.join("\n", block) + "\n")
                .collect(Collectors.joining("\n"));
    }

    private static List<String> wrap(String prefix, String text) {
        var lines = new ArrayList<String>();
        var line = new StringBuilder(prefix);
        for (String word : Words.oneLine(text).split("(?<![=ν]) (?!=)", -1)) {
            if (line.length() > prefix.length() && line.length() + word.length() > WIDTH) {
                lines.add(line.toString().stripTrailing());
                line = new StringBuilder(" ".repeat(prefix.length()));
            }
            line.append(word).append(' ');
        }
        lines.add(line.toString().stripTrailing());
        return lines;
    }

    private static String pad(String text, int width, boolean right) {
        String gap = " ".repeat(Math.max(0, width - cellsOf(text)));
        return right ? gap + text : text + gap;
    }

    /** East Asian characters fill two of a terminal's cells. */
    private static int cellsOf(String text) {
        return text.codePoints()
                .map(c -> (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF00 && c <= 0xFF60) || c >= 0x1F300 ? 2 : 1)
                .sum();
    }

    /** Column widths and alignments, measured on a table and usable for more rows like it. */
    public static final class Columns {
        private static final int WIDEST = 60;

        private final int[] widths;
        private final List<Boolean> numeric;

        public Columns(Table table) {
            numeric = table.numeric();
            widths = table.columns().stream().mapToInt(TextFormat::cellsOf).toArray();
            for (List<String> row : table.shown()) {
                Arrays.setAll(widths, i -> Math.min(WIDEST, Math.max(widths[i], cellsOf(row.get(i)))));
            }
        }

        /** Returns the header, then the rows. */
        public List<String> lines(Table table) {
            return Stream.concat(
                            Stream.of(
                                    table.columns().stream().map(Words::oneLine).toList()),
                            table.shown().stream())
                    .map(row -> IntStream.range(0, widths.length)
                            .mapToObj(i -> "  " + pad(row.get(i), widths[i], numeric.get(i)))
                            .collect(Collectors.joining())
                            .stripTrailing())
                    .toList();
        }
    }
}
