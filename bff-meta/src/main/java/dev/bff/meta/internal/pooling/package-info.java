/** The joint likelihood of studies whose effects are related: shared, varying about a mean, or merged in clusters. */
@NullMarked
package dev.bff.meta.internal.pooling;

import org.jspecify.annotations.NullMarked;
