package dev.bff.core;

import org.jspecify.annotations.Nullable;

/** A plug-in could not be loaded, or broke its contract. The message names it. */
public final class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports the fault, with what the plug-in threw if it threw. */
    public PluginException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
