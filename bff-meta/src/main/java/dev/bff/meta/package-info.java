/** Many studies: running each on its own ({@link dev.bff.meta.Batch}) and pooling them ({@link dev.bff.meta.Pool}). */
@NullMarked
package dev.bff.meta;

import org.jspecify.annotations.NullMarked;
