package dev.bff.report.internal.chart;

import dev.bff.core.EvidenceScale;
import dev.bff.core.internal.text.Fields;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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
    public Fields data() {
        Scale across = xScale();
        Scale up = yScale();
        return Fields.of("kind", "lines")
                .with("title", title)
                .with("captions", captions)
                .with("x", x.data(across))
                .with("y", y.data(up))
                .withEach("series", series, one -> one.data(across, up))
                .withEach("guides", shown(guides), guide -> List.of(across.place(guide.x), guide.label))
                .withEach("marks", shown(marks), mark -> List.of(across.place(mark.x), up.place(mark.y), mark.label))
                .with("zero", up.place(0))
                .with("bands", strips(up));
    }

    /** Returns the bands of evidence, each as its two edges, its depth and its name. */
    private List<List<Object>> strips(Scale up) {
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
        return strips;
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
