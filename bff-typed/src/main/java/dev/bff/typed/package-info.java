/**
 * What to compute, as a value that the compiler checks. Start from {@code Questions}, {@code Tests}, {@code Priors}, {@code Models} and {@code
 * Integrators}, which the build writes from the declarations of the commands and providers.
 */
@NullMarked
package dev.bff.typed;

import org.jspecify.annotations.NullMarked;
