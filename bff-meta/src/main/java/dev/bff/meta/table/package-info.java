/** Reads tables of studies as people and programs save them. What could be read in two ways is refused. */
@NullMarked
package dev.bff.meta.table;

import org.jspecify.annotations.NullMarked;
