package dev.bff.report.internal.content;

import dev.bff.core.EvidenceScale;
import dev.bff.core.Grid;
import dev.bff.core.Point;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Fields;
import dev.bff.report.internal.chart.Axis;
import dev.bff.report.internal.chart.Chart;
import dev.bff.report.internal.chart.Contours;
import dev.bff.report.internal.chart.Series;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The Bayes factor over ω and one other input, as a contour map. It takes the place of overlaid curves where they are too many to tell apart.
 *
 * @param traces in the order of that input
 */
record SensitivityMap(String input, List<ReportedCurve> traces, EvidenceScale scale) {
    /** The lines have so many colours. */
    private static final int MOST_OVERLAID = 7;

    /** An input whose values span more than this factor gets a logarithmic axis. */
    private static final double WIDE = 20;

    private static final int TEXT_COLUMNS = 61;

    /** Returns the map of curves that differ in one number alone, if they are too many to overlay. */
    static Optional<SensitivityMap> of(List<ReportedCurve> traces, EvidenceScale scale) {
        if (traces.size() <= MOST_OVERLAID || traces.stream().anyMatch(ReportedCurve::isFree)) {
            return Optional.empty();
        }
        List<Fields> inputs = traces.stream().map(SensitivityMap::inputsOf).toList();
        List<String> varying = inputs.stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .filter(name -> !Records.areAlike(inputs, own -> own.get(name)))
                .toList();
        if (varying.size() != 1
                || inputs.stream().distinct().count() < traces.size()
                || !inputs.stream().allMatch(own -> own.get(varying.get(0)) instanceof Double)) {
            return Optional.empty();
        }
        String input = varying.get(0);
        return Optional.of(new SensitivityMap(
                input,
                traces.stream()
                        .sorted(Comparator.comparingDouble(trace -> valueOf(trace, input)))
                        .toList(),
                scale));
    }

    private static Fields inputsOf(ReportedCurve trace) {
        return Records.prior(trace.model).withAll(trace.tags);
    }

    private static double valueOf(ReportedCurve trace, String input) {
        return (Double) inputsOf(trace).getOrDefault(input, Double.NaN);
    }

    /** Returns the map, with the hypotheses below it. */
    Chart chart() {
        double[] inputs =
                traces.stream().mapToDouble(trace -> valueOf(trace, input)).toArray();
        boolean isLog = inputs[0] > 0 && inputs[inputs.length - 1] > WIDE * inputs[0];
        Grid grid = traces.get(0).drawnGrid();
        double[] omegas = grid.values();
        var contours = new Contours(
                omegas,
                Arrays.stream(inputs)
                        .map(value -> isLog ? Math.log(value) : value)
                        .toArray(),
                traces.stream()
                        .map(trace -> trace.shown().stream()
                                .mapToDouble(Point::logBf10)
                                .toArray())
                        .toArray(double[][]::new),
                y -> isLog ? Math.exp(y) : y);
        var chart = new Chart(
                "BF₁₀ over ω and " + input,
                Axis.linear(Words.effectAxis(traces.get(0).model)),
                isLog ? Axis.logarithmic(input) : Axis.linear(input));
        // White is weak evidence. This region also makes the axes span the whole grid.
        chart.add(new Series("", Series.Kind.REGION, 0, contours.region(1, Double.NEGATIVE_INFINITY)));
        List<Double> levels = scale.thresholds();
        for (int side : List.of(1, -1)) {
            for (int i = 0; i < levels.size(); i++) {
                List<Series.Spot> region = contours.region(side, levels.get(i));
                if (!region.isEmpty()) {
                    chart.add(new Series(
                            band(side, i), Series.Kind.REGION, side * 100 * (i + 1) / levels.size(), region));
                }
            }
        }
        for (int side : List.of(1, -1)) {
            levels.forEach(level ->
                    contours.lines(side, level).forEach(line -> chart.add(new Series("", Series.Kind.THIN, 0, line))));
        }
        // At ω = 0 most curves are exactly 1, which is no crossing.
        contours.lines(1, 0).stream()
                .map(line -> line.stream().filter(spot -> spot.x() != 0).toList())
                .filter(line -> line.size() > 1)
                .forEach(line -> chart.add(new Series("BF₁₀ = 1", Series.Kind.LINE, 0, line)));
        ReportedCurve first = traces.get(0);
        return chart.caption("White is weak evidence. " + first.hypotheses.caption());
    }

    private String band(int side, int level) {
        double log = scale.thresholds().get(level);
        return scale.strength(log) + (side > 0 ? " for H₁ (over " : " for H₀ (under ") + Words.bayesFactor(side * log)
                + ")";
    }

    /** Returns the map in characters: a row for each value, and a symbol for each strength of evidence. */
    List<String> text() {
        List<Double> levels = scale.thresholds();
        double[] omegas = traces.get(0).drawnGrid().values();
        double from = omegas[0];
        double to = omegas[omegas.length - 1];
        var lines = new ArrayList<>(List.of("     " + input));
        for (int i = traces.size() - 1; i >= 0; i--) {
            List<Point> points = traces.get(i).shown();
            var row = new StringBuilder();
            for (int column = 0; column < TEXT_COLUMNS; column++) {
                double omega = from + (to - from) * column / (TEXT_COLUMNS - 1);
                double log = points.stream()
                        .min(Comparator.comparingDouble(point -> Math.abs(point.omega() - omega)))
                        .orElseThrow()
                        .logBf10();
                row.append(symbol(log > 0, (int)
                        levels.stream().filter(level -> Math.abs(log) >= level).count()));
            }
            lines.add(String.format(Locale.ROOT, "%9s |%s", Digits.rounded(valueOf(traces.get(i), input), 3), row));
        }
        lines.add(" ".repeat(10) + "+" + "-".repeat(TEXT_COLUMNS));
        String start = Digits.rounded(from, 3);
        lines.add(" ".repeat(11)
                + start
                + String.format(Locale.ROOT, "%" + (TEXT_COLUMNS - start.length()) + "s  ω", Digits.rounded(to, 3)));
        for (boolean forH1 : List.of(true, false)) {
            lines.add(" ".repeat(11) + "for " + (forH1 ? "H1: " : "H0: ")
                    + String.join(
                            "   ",
                            IntStream.rangeClosed(0, levels.size())
                                    .mapToObj(i ->
                                            symbol(forH1, i) + " " + scale.strength(i == 0 ? 0 : levels.get(i - 1)))
                                    .toList()));
        }
        return lines;
    }

    private static char symbol(boolean forH1, int strength) {
        return (forH1 ? ".+*#@" : ".-=ox").charAt(strength);
    }
}
