package dev.bff.report.internal.chart;

import dev.bff.core.internal.text.Fields;

/** One panel of a figure, described apart from any format. It is filled in once, and then only read. */
public sealed interface Drawing permits Chart, RowChart {
    /** Returns a sentence for readers who cannot see it. */
    String description();

    /** Returns what it shows, as maps and lists, for a program that draws it in its own way. */
    Fields data();
}
