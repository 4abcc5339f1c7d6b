/** Finding providers, admitting them to an engine, and guarding the calls into their code. */
@NullMarked
package dev.bff.core.internal.providers;

import org.jspecify.annotations.NullMarked;
