/** The built-in priors. They are plug-ins like any other, and are chosen by id. */
@NullMarked
package dev.bff.priors;

import org.jspecify.annotations.NullMarked;
