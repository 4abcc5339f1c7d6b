/** Questions asked before there are data: which prior, which shape, and how large a sample. */
@NullMarked
package dev.bff.core.plan;

import org.jspecify.annotations.NullMarked;
