/** Checks that providers keep their contracts, and measurements of how accurate integrators are. */
@NullMarked
package dev.bff.core.check;

import org.jspecify.annotations.NullMarked;
