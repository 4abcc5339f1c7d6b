/** bff's commands, each declared once, as a function from a {@link dev.bff.service.Request} to a {@link dev.bff.service.Result}.
 * Start at {@link dev.bff.service.Service}. Nothing here knows of files, processes or options. */
@NullMarked
package dev.bff.service;

import org.jspecify.annotations.NullMarked;
