/** The integrals and posteriors of models that declare unknowns of their own. */
@NullMarked
package dev.bff.meta.internal.unknowns;

import org.jspecify.annotations.NullMarked;
