/**
 * Results as text, CSV, JSON, figures and HTML. Start at {@link dev.bff.report.Reports}.
 *
 * <pre>{@code Reports.curves(List.of(study), ReportOptions.defaults()).figure().write(Path.of("curve.svg"));}</pre>
 */
@NullMarked
package dev.bff.report;

import org.jspecify.annotations.NullMarked;
