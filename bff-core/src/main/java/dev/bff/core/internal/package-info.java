/** Building blocks that bff's own packages share. They are not part of its API, and may change in any release. */
@NullMarked
package dev.bff.core.internal;

import org.jspecify.annotations.NullMarked;
