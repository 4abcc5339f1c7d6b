/** The records of a delimited text or a workbook, before anything is known of what they mean. */
@NullMarked
package dev.bff.meta.internal.files;

import org.jspecify.annotations.NullMarked;
