/** The built-in poolings. They are plug-ins like any other, and are chosen by id. */
@NullMarked
package dev.bff.meta.internal.models;

import org.jspecify.annotations.NullMarked;
