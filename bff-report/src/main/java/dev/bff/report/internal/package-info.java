/** The description of a chart, and its painting. Not part of bff's API: it may change in any release. */
@NullMarked
package dev.bff.report.internal;

import org.jspecify.annotations.NullMarked;
