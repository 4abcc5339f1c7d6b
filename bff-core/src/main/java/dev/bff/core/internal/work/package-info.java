/** Spreading work over a host's threads, with progress and cancelling. */
@NullMarked
package dev.bff.core.internal.work;

import org.jspecify.annotations.NullMarked;
