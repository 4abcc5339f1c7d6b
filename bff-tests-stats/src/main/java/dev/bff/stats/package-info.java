/** The built-in tests and their likelihood ratios. They are plug-ins like any other, and are chosen by id. */
@NullMarked
package dev.bff.stats;

import org.jspecify.annotations.NullMarked;
