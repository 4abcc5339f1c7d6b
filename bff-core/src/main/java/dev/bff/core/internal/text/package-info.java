/** Names and numbers as people type and read them. */
@NullMarked
package dev.bff.core.internal.text;

import org.jspecify.annotations.NullMarked;
