/** The command line: arguments in, exit code out. */
@NullMarked
package dev.bff.cli;

import org.jspecify.annotations.NullMarked;
