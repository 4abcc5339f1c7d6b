/** Placing a prior at ω, and cutting it into the two hypotheses. */
@NullMarked
package dev.bff.core.internal.priors;

import org.jspecify.annotations.NullMarked;
