package dev.bff.meta.internal.pooling;

import dev.bff.core.Bff;
import dev.bff.core.Monitor;
import dev.bff.core.internal.work.Workers;
import java.util.List;
import java.util.function.Function;

/** The threads that pooling works on, and the monitor that hears of its progress and may cancel it. */
public final class Threads {
    private final Bff engine;

    public Threads(Bff engine) {
        this.engine = engine;
    }

    /** Applies a function to every item, and returns the results in order. */
    public <T, R> List<R> map(String stage, List<T> items, Function<? super T, ? extends R> function) {
        return engine.map(stage, items, function);
    }

    public void progress(String stage, long done, long total) {
        engine.monitor().progress(stage, done, total);
    }

    public void checkCancelled() {
        Workers.checkCancelled(engine.monitor());
    }

    /** Returns the same threads for work that is made of many short passes, and reports its own progress in place of theirs. */
    public Threads withoutProgress() {
        Monitor monitor = engine.monitor();
        return new Threads(engine.withMonitor(new Monitor() {
            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }
        }));
    }
}
