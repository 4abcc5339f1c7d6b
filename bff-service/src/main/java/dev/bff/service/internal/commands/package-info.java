/** What each command means, and the inputs that commands share. */
@NullMarked
package dev.bff.service.internal.commands;

import org.jspecify.annotations.NullMarked;
