/** Requests and errors as JSON, for the doors that speak it. */
@NullMarked
package dev.bff.service.internal.wire;

import org.jspecify.annotations.NullMarked;
