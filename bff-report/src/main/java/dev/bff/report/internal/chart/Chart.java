package dev.bff.report.internal.chart;

import dev.bff.core.EvidenceScale;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lines, areas and dots on two axes.
 */
public final class Chart implements Drawing {
    /** A labelled value: a vertical line at x, or a dot at (x, y). */
    record Note(double x, double y, String label) {}

    final String title;
    final Axis x;
    final Axis y;
    final List<Series> series = new ArrayList<>();
    final List<Note> guides = new ArrayList<>();
    final List<Note> marks = new ArrayList<>();
    final List<Double> included = new ArrayList<>();
    final List<String> captions = new ArrayList<>();
    EvidenceScale bands = EvidenceScale.LOG;
    private boolean padded;

    /** Starts an empty chart. The title may be empty. */
    public Chart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** Adds a series on top of the others. */
    public Chart add(Series added) {
        series.add(added);
        return this;
    }

    /** Adds a labelled vertical line, which is shown if it falls in the range. */
    public Chart guide(double at, String label) {
        guides.add(new Note(at, 0, label));
        return this;
    }

    /** Adds a dot with a label, which is shown if it falls in the range. */
    public Chart mark(double atX, double atY, String label) {
        marks.add(new Note(atX, atY, label));
        return this;
    }

    /** Makes the vertical axis reach this value. */
    public Chart including(double value) {
        included.add(value);
        return this;
    }

    /** Leaves room at both ends of the horizontal axis, for dots. */
    public Chart padded() {
        padded = true;
        return this;
    }

    /** Adds a line below the legend. */
    public Chart caption(String text) {
        captions.add(text);
        return this;
    }

    /** Chooses the bands of a Bayes factor axis. */
    public Chart banded(EvidenceScale scale) {
        bands = scale;
        return this;
    }

    /** Returns the horizontal scale. */
    public Scale xScale() {
        return Scale.of(x, withRoom(spots().mapToDouble(Series.Spot::x).summaryStatistics()), padded);
    }

    /** Returns the vertical scale. */
    public Scale yScale() {
        var values =
                Stream.of(spots().map(Series.Spot::y), shown(marks).stream().map(Note::y), included.stream());
        return Scale.of(
                y,
                withRoom(values.flatMap(stream -> stream)
                        .mapToDouble(value -> value)
                        .summaryStatistics()),
                !has(Series.Kind.REGION));
    }

    private boolean has(Series.Kind kind) {
        return series.stream().anyMatch(one -> one.kind() == kind);
    }

    /** The largest bubble's radius is up to 7% of the plot, and a scale's own padding is at least 4%. */
    private DoubleSummaryStatistics withRoom(DoubleSummaryStatistics range) {
        if (has(Series.Kind.BUBBLES) && range.getCount() > 0) {
            double room = 0.05 * (range.getMax() - range.getMin());
            range.accept(range.getMin() - room);
            range.accept(range.getMax() + room);
        }
        return range;
    }

    @Override
    public String description() {
        return (title.isEmpty() ? "" : title + ". ") + y.title() + ", against " + x.title() + "."
                + captions.stream().map(text -> " " + text).collect(Collectors.joining());
    }

    @Override
    public Map<String, Object> data() {
        Scale across = xScale();
        Scale up = yScale();
        var data = new TreeMap<String, Object>(
                Map.of("kind", "lines", "title", title, "captions", captions, "x", x.data(across), "y", y.data(up)));
        data.put(
                "series",
                series.stream()
                        .map(one -> new TreeMap<>(Map.of(
                                "label",
                                one.label(),
                                "kind",
                                one.kind().name().toLowerCase(Locale.ROOT),
                                "style",
                                one.style(),
                                "sizes",
                                one.spots().stream()
                                        .filter(spot -> one.kind() == Series.Kind.BUBBLES)
                                        .map(spot -> Math.rint(100 * spot.size()) / 100)
                                        .toList(),
                                "x",
                                one.spots().stream()
                                        .map(spot -> across.place(spot.x()))
                                        .toList(),
                                "y",
                                one.spots().stream()
                                        .map(spot -> up.place(spot.y()))
                                        .toList())))
                        .toList());
        data.put(
                "guides",
                shown(guides).stream()
                        .map(guide -> List.of(across.place(guide.x), guide.label))
                        .toList());
        data.put(
                "marks",
                shown(marks).stream()
                        .map(mark -> List.of(across.place(mark.x), up.place(mark.y), mark.label))
                        .toList());
        data.put("zero", up.place(0));
        var strips = new ArrayList<List<Object>>();
        List<Double> levels = y.isBayesFactor() ? bands.thresholds() : List.of();
        for (int side : List.of(1, -1)) {
            for (int i = 0; i < levels.size(); i++) {
                double outer = i + 1 < levels.size()
                        ? up.place(side * levels.get(i + 1))
                        : Math.rint(up.place(side * Double.POSITIVE_INFINITY)) + 0.0;
                strips.add(List.of(
                        up.place(side * levels.get(i)),
                        outer,
                        side * (i + 1.0) / levels.size(),
                        bands.strength(levels.get(i)) + (side > 0 ? " for H₁" : " for H₀")));
            }
        }
        data.put("bands", strips);
        return data;
    }

    List<Note> shown(List<Note> notes) {
        Scale scale = xScale();
        return notes.stream()
                .filter(note -> Math.abs(scale.position(note.x) - 0.5) <= 0.5 + 1e-9)
                .toList();
    }

    private Stream<Series.Spot> spots() {
        return series.stream().flatMap(one -> one.spots().stream());
    }
}
