/** The built-in poolings. They are plug-ins like any other, and are chosen by id. */
@NullMarked
package dev.bff.poolings;

import org.jspecify.annotations.NullMarked;
