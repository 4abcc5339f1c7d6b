/** The built-in integrators. They are chosen by id, or bound by class in a host's injector. */
@NullMarked
package dev.bff.core.integrate;

import org.jspecify.annotations.NullMarked;
