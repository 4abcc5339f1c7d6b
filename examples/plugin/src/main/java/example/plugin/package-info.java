/** A plug-in with a new prior and a new test. It needs bff-api alone. */
@NullMarked
package example.plugin;

import org.jspecify.annotations.NullMarked;
