package dev.bff.report.internal;

import dev.bff.core.EvidenceScale;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One panel of a figure, described apart from any format. It is filled in once, and then only read.
 */
public final class Chart {
    /** A labelled value: a vertical line at x, or a dot at (x, y). */
    record Note(double x, double y, String label) {}

    final String title;
    final Axis x;
    final Axis y;
    final List<Series> series = new ArrayList<>();
    final List<Note> guides = new ArrayList<>();
    final List<Note> marks = new ArrayList<>();
    final List<Double> included = new ArrayList<>();
    EvidenceScale bands = EvidenceScale.LOG;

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

    /** Chooses the bands of a Bayes factor axis. */
    public Chart banded(EvidenceScale scale) {
        bands = scale;
        return this;
    }

    /** Returns the horizontal scale. */
    public Scale xScale() {
        return Scale.of(x, spots().mapToDouble(Series.Spot::x).summaryStatistics(), false);
    }

    /** Returns the vertical scale. */
    public Scale yScale() {
        var values =
                Stream.of(spots().map(Series.Spot::y), shown(marks).stream().map(Note::y), included.stream());
        return Scale.of(
                y, values.flatMap(stream -> stream).mapToDouble(value -> value).summaryStatistics(), true);
    }

    /** Returns a sentence for readers who cannot see it. */
    public String description() {
        return (title.isEmpty() ? "" : title + ". ") + y.title() + ", against " + x.title() + ".";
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
