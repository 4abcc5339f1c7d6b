/** Signs, in a table as a whole, that its rows are not what they were read as. Each rule has a code and a remedy. */
@NullMarked
package dev.bff.meta.internal.doubts;

import org.jspecify.annotations.NullMarked;
