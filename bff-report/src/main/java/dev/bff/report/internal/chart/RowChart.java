package dev.bff.report.internal.chart;

import dev.bff.core.internal.text.Fields;
import dev.bff.core.internal.text.Names;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A chart with a named row for each study, as a forest plot has. */
public final class RowChart implements Drawing {
    /** More studies than this do not fit a page. */
    public static final int MOST_ROWS = 100;

    /** How a row's value is drawn. */
    public enum Mark {
        /** A dot at the end of a stem. */
        DOT,
        /** An estimate with its interval. */
        SQUARE,
        /** A pooled posterior. */
        DIAMOND,
        /** A prediction interval. */
        BAR,
        /** Nothing: the row names those below it. */
        HEADING
    }

    /** A value and two ends, any of which may be infinite, or NaN for none. */
    public record Span(double value, double lower, double upper) {
        public static final Span NONE = new Span(Double.NaN, Double.NaN, Double.NaN);
    }

    /**
     * One row, with a text for each of the columns on the right.
     *
     * @param size a square's side, as a share of the largest
     */
    public record Entry(String label, Mark mark, Span span, List<String> texts, double size) {
        public Entry(String label, Mark mark, Span span, List<String> texts) {
            this(label, mark, span, texts, 1);
        }

        Fields data(Scale scale) {
            return Fields.of("label", label)
                    .with("mark", Names.word(mark))
                    .with("texts", texts)
                    .with("size", Math.rint(100 * size) / 100)
                    .with("span", List.of(scale.place(span.lower), scale.place(span.value), scale.place(span.upper)));
        }
    }

    final String title;
    final Axis axis;
    final List<String> headings;
    final List<Entry> entries = new ArrayList<>();
    final List<String> footnotes = new ArrayList<>();
    double reference;

    /** What the values to the left and to the right of the reference mean, if that is said. */
    List<String> sides = List.of();

    public RowChart(String title, Axis axis, List<String> headings) {
        this.title = title;
        this.axis = axis;
        this.headings = headings;
    }

    public void add(Entry entry) {
        entries.add(entry);
    }

    /** Draws a vertical line at this value. */
    public void reference(double value) {
        reference = value;
    }

    public void sides(String left, String right) {
        sides = List.of("← " + left, right + " →");
    }

    public void footnote(String text) {
        footnotes.add(text);
    }

    /** Returns the scale. A few very wide intervals run off its ends, so as not to crush the rest. */
    Scale scale() {
        DoubleSummaryStatistics range = DoubleStream.of(reference).summaryStatistics();
        double[] widths = entries.stream()
                .mapToDouble(entry -> entry.span.upper - entry.span.lower)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double widest = widths.length == 0 ? 0 : 4 * widths[widths.length / 2];
        for (Entry entry : entries) {
            boolean shownWhole = entry.mark != Mark.SQUARE
                    || !(entry.span.upper - entry.span.lower > widest)
                    || !Double.isFinite(entry.span.value);
            DoubleStream.of(
                            entry.span.value,
                            shownWhole ? entry.span.lower : Double.NaN,
                            shownWhole ? entry.span.upper : Double.NaN)
                    .filter(Double::isFinite)
                    .forEach(range);
        }
        double margin = 0.04 * (range.getMax() - range.getMin());
        range.accept(range.getMin() - margin);
        range.accept(range.getMax() + margin);
        return Scale.of(axis, range, false);
    }

    @Override
    public String description() {
        return title + ". " + axis.title() + ", with a row for each study.";
    }

    @Override
    public Fields data() {
        Scale scale = scale();
        return Fields.of("kind", "rows")
                .with("title", title)
                .with("captions", footnotes)
                .with("x", axis.data(scale))
                .with("headings", headings)
                .with("sides", sides)
                .with("zero", scale.place(reference))
                .withEach("rows", entries, entry -> entry.data(scale));
    }
}
