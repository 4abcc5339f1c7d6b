package dev.bff.report.internal;

import java.util.List;

/** What an axis shows. Its range follows from the data. */
public record Axis(String title, Kind kind, List<String> categories) {
    /** How values map to positions. */
    public enum Kind {
        LINEAR,
        LOGARITHMIC,
        /** Values are log BF10, and ticks show BF10. */
        BAYES_FACTOR,
        /** Value i is the i-th category, from 1. */
        CATEGORIES
    }

    /** The axis of every Bayes factor. */
    public static final Axis BAYES_FACTOR = new Axis("BF₁₀: effect (H₁) over none (H₀)", Kind.BAYES_FACTOR, List.of());

    /** Returns an evenly divided axis. */
    public static Axis linear(String title) {
        return new Axis(title, Kind.LINEAR, List.of());
    }

    /** Returns an axis divided by powers of ten. */
    public static Axis logarithmic(String title) {
        return new Axis(title, Kind.LOGARITHMIC, List.of());
    }

    /** Returns an axis with one place for each name. */
    public static Axis categories(String title, List<String> names) {
        return new Axis(title, Kind.CATEGORIES, List.copyOf(names));
    }
}
