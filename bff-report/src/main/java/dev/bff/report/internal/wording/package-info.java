/** Numbers, settings, hypotheses and conclusions as a person reads them. */
@NullMarked
package dev.bff.report.internal.wording;

import org.jspecify.annotations.NullMarked;
