/** The one engine for pools that have unknowns beside the tested effect, such as τ: their integrals and their posteriors. */
@NullMarked
package dev.bff.meta.internal.unknowns;

import org.jspecify.annotations.NullMarked;
