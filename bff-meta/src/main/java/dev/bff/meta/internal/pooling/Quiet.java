package dev.bff.meta.internal.pooling;

import dev.bff.core.Bff;
import dev.bff.core.Monitor;

/** For work that is made of many short passes, and reports its own progress in place of theirs. */
public record Quiet(Monitor monitor) implements Monitor {
    /** Returns the engine with its threads and its cancelling, but no progress reports. */
    public static Bff copyOf(Bff engine) {
        return engine.withMonitor(new Quiet(engine.monitor()));
    }

    @Override
    public boolean isCancelled() {
        return monitor.isCancelled();
    }
}
