/** What the name of a column says, by its words. */
@NullMarked
package dev.bff.meta.internal.names;

import org.jspecify.annotations.NullMarked;
