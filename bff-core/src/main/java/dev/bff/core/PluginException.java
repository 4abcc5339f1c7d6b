package dev.bff.core;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A plug-in could not be loaded, or broke its contract. The message names it. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports the fault, with what the plug-in threw if it threw. */
    public PluginException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
