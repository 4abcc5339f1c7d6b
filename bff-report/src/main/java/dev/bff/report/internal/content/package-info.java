/** What each command's result says: its facts, tables, charts and conclusions. */
@NullMarked
package dev.bff.report.internal.content;

import org.jspecify.annotations.NullMarked;
