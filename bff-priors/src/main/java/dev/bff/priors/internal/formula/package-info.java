/** Formulae that users type: reading them, computing them without overflow, and finding where a density that is one has its mass. */
@NullMarked
package dev.bff.priors.internal.formula;

import org.jspecify.annotations.NullMarked;
