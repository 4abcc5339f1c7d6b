/** A document's forms: text, CSV, JSON and HTML. They know nothing of what it says. */
@NullMarked
package dev.bff.report.internal.format;

import org.jspecify.annotations.NullMarked;
