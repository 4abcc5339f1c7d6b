package dev.bff.report.internal.chart;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;

/** Draws a chart's lines in characters, for a terminal. */
public final class TextPlot {
    private static final int COLUMNS = 61;
    private static final int ROWS = 14;
    private static final String SYMBOLS = "*o+x#%@&";

    private TextPlot() {}

    /** Returns the plot's lines. */
    public static List<String> draw(Chart chart) {
        Scale x = chart.xScale();
        Scale y = chart.yScale();
        char[][] cells = new char[ROWS][COLUMNS];
        Arrays.stream(cells).forEach(row -> Arrays.fill(row, ' '));
        Arrays.fill(cells[row(y, 0)], '-');
        var key = new StringJoiner("   ");
        for (int i = chart.series.size() - 1; i >= 0; i--) {
            trace(chart.series.get(i).spots(), x, y, cells, SYMBOLS.charAt(i % SYMBOLS.length()));
        }
        for (int i = 0; i < chart.series.size() && chart.series.size() > 1; i++) {
            key.add(SYMBOLS.charAt(i % SYMBOLS.length()) + " "
                    + chart.series.get(i).label());
        }
        String[] labels = new String[ROWS];
        for (Scale.Tick tick : y.ticks(0.9 / ROWS)) {
            int row = row(y, tick.value());
            labels[row] = labels[row] != null
                    ? labels[row]
                    : Normalizer.normalize(tick.label().replaceFirst("^10(?=[^0])", "1e"), Normalizer.Form.NFKC)
                            .replace('−', '-');
        }
        var lines = new ArrayList<>(List.of((chart.y.equals(Axis.INVERSE_BAYES_FACTOR) ? "     BF01" : "     BF10")
                + (y.isCompressed() ? " (compressed beyond 1/100 and 100)" : "")));
        for (int row = 0; row < ROWS; row++) {
            lines.add((String.format(Locale.ROOT, "%9s |", Objects.requireNonNullElse(labels[row], ""))
                            + new String(cells[row]))
                    .stripTrailing());
        }
        lines.add(" ".repeat(10) + "+" + "-".repeat(COLUMNS));
        var axis = new StringBuilder();
        for (Scale.Tick tick : x.ticks(0.12).stream()
                .sorted(Comparator.comparingDouble(Scale.Tick::value))
                .toList()) {
            int start = 11
                    + (int) Math.round(x.position(tick.value()) * (COLUMNS - 1))
                    - tick.label().length() / 2;
            axis.append(" ".repeat(Math.max(1, start - axis.length()))).append(tick.label());
        }
        lines.add(axis + "  ω");
        if (key.length() > 0) {
            lines.add(" ".repeat(11) + key);
        }
        return lines;
    }

    private static void trace(List<Series.Spot> spots, Scale x, Scale y, char[][] cells, char symbol) {
        for (int i = 1; i < spots.size(); i++) {
            double from = x.position(spots.get(i - 1).x()) * (COLUMNS - 1);
            double to = x.position(spots.get(i).x()) * (COLUMNS - 1);
            for (int column = (int) Math.ceil(from - 1e-9); column <= to + 1e-9 && to > from; column++) {
                double share = (column - from) / (to - from);
                cells[
                        row(
                                y,
                                (1 - share) * spots.get(i - 1).y()
                                        + share * spots.get(i).y())][column] = symbol;
            }
        }
    }

    private static int row(Scale y, double value) {
        return Math.max(0, Math.min(ROWS - 1, (int) ((1 - y.position(value)) * ROWS)));
    }
}
