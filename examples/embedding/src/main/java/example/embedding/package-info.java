/** Ways to embed bff. Each class is a program. */
@NullMarked
package example.embedding;

import org.jspecify.annotations.NullMarked;
