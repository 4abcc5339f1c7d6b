/** The HTTP door onto the service, and the workbench's pages. It is started by the command line, and is not a library. */
@NullMarked
package dev.bff.server;

import org.jspecify.annotations.NullMarked;
