package dev.bff.report.internal.chart;

import dev.bff.core.internal.text.Fields;
import dev.bff.report.internal.wording.Words;
import java.util.List;

/** What an axis shows. Its range follows from the data. */
public record Axis(String title, Kind kind, List<String> groups) {
    private Axis(String title, Kind kind) {
        this(title, kind, List.of());
    }

    /** How values map to positions. */
    public enum Kind {
        LINEAR,
        LOGARITHMIC,
        /** Linear from 0, which is at the top. */
        DOWNWARD,
        /** Groups, at −½, ½, 1½ and so on. */
        GROUPS,
        /** Values are log BF10, and ticks show BF10. */
        BAYES_FACTOR,
        /** Values are log BF10, and ticks show BF01. */
        INVERSE_BAYES_FACTOR,
        /** Values are the logs of ratios, and ticks show the ratios. */
        RATIO,
        /** Values are the logs of ratios, and ticks show both. */
        LOG_RATIO
    }

    /** The axis of a Bayes factor for an effect over none. */
    public static final Axis BAYES_FACTOR = new Axis("BF₁₀: effect (H₁) over none (H₀)", Kind.BAYES_FACTOR);

    /** The axis of any other Bayes factor, whose chart names the hypotheses in a caption. */
    public static final Axis NAMED_BAYES_FACTOR = new Axis("BF₁₀: H₁ over H₀", Kind.BAYES_FACTOR);

    /** The axis of the evidence for H0 over H1. */
    public static final Axis INVERSE_BAYES_FACTOR = new Axis("BF₀₁: H₀ over H₁", Kind.INVERSE_BAYES_FACTOR);

    boolean isBayesFactor() {
        return kind == Kind.BAYES_FACTOR || kind == Kind.INVERSE_BAYES_FACTOR;
    }

    public static Axis linear(String title) {
        return new Axis(title, Kind.LINEAR);
    }

    public static Axis downward(String title) {
        return new Axis(title, Kind.DOWNWARD);
    }

    public static Axis ofGroups(String title, List<String> groups) {
        return new Axis(title, Kind.GROUPS, groups);
    }

    public static Axis logarithmic(String title) {
        return new Axis(title, Kind.LOGARITHMIC);
    }

    public static Axis ratio(String title) {
        return new Axis(title, Kind.RATIO);
    }

    public static Axis logRatio(String title) {
        return new Axis(title, Kind.LOG_RATIO);
    }

    Fields data(Scale scale) {
        List<Scale.Tick> ticks = scale.ticks(0.07);
        return Fields.of("title", title)
                .with("note", scale.isCompressed() ? Scale.COMPRESSED : "")
                .with("scale", scale.data(kind))
                .with("range", kind == Kind.LINEAR || kind == Kind.LOG_RATIO ? scale.ends() : List.of())
                .withEach("ticks", ticks, tick -> List.of(scale.place(tick.value()), tick.label()))
                .withEach("inverses", kind == Kind.BAYES_FACTOR ? ticks : List.of(), scale::inverseOf)
                .withEach(
                        "ratios",
                        kind == Kind.LOG_RATIO ? ticks : List.<Scale.Tick>of(),
                        tick -> "×" + Words.ratio(tick.value()));
    }
}
