/** Evaluating a Bayes factor function, and searching it for its maximum and crossings. */
@NullMarked
package dev.bff.core.internal.curves;

import org.jspecify.annotations.NullMarked;
