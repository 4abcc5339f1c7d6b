package dev.bff.core;

import org.apiguardian.api.API;

/** Follows long work and can stop it. Its methods are called from the working threads. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface Monitor {
    /** Hears that so many of a stage's items are done. The total is negative where it is not known. */
    default void progress(String stage, long done, long total) {}

    /** Returns true to have the work end soon, with a {@link java.util.concurrent.CancellationException}. */
    default boolean isCancelled() {
        return false;
    }
}
