/** Plain numerics, which know nothing of studies: peaks, roots, interpolation, and integrals held as logs. */
@NullMarked
package dev.bff.core.internal.numerics;

import org.jspecify.annotations.NullMarked;
