package dev.bff.core;

/** Follows long work and can stop it. Its methods are called from the working threads. */
public interface Monitor {
    /** Hears that so many of a stage's items are done. The total is negative where it is not known. */
    default void progress(String stage, long done, long total) {}

    /** Returns true to have the work end soon, with a {@link java.util.concurrent.CancellationException}. */
    default boolean isCancelled() {
        return false;
    }
}
