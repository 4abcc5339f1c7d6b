/** The description of a chart, and its painting. */
@NullMarked
package dev.bff.report.internal.chart;

import org.jspecify.annotations.NullMarked;
