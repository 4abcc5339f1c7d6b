package dev.bff.core.internal.work;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.bff.core.Monitor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/** Spreads items over threads. The caller works too, so a busy or nested executor cannot deadlock it. */
public record Workers(Executor executor, int threads, Monitor monitor) {
    public static final Workers CALLER = new Workers(Runnable::run, 1, new Monitor() {});

    /** Returns the same threads for inner work, which can be cancelled but reports no progress. */
    public Workers quiet() {
        return new Workers(executor, threads, new Monitor() {
            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }
        });
    }

    public void checkCancelled() {
        checkCancelled(monitor);
    }

    public static void checkCancelled(Monitor monitor) {
        if (monitor.isCancelled() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The computation was cancelled.");
        }
    }

    public <T, R> List<R> map(String stage, List<T> items, Function<? super T, ? extends R> function) {
        int size = items.size();
        var results = new ArrayList<R>(Collections.nCopies(size, null));
        var failures = new ConcurrentSkipListMap<Integer, Throwable>();
        var next = new AtomicInteger();
        var remaining = new CountDownLatch(size);
        Runnable work = () -> {
            for (int i = next.getAndIncrement(); i < size; i = next.getAndIncrement()) {
                try {
                    if (failures.lowerKey(i) == null) {
                        checkCancelled();
                        results.set(i, function.apply(items.get(i)));
                        monitor.progress(stage, i + 1L, size);
                    }
                } catch (RuntimeException | Error e) {
                    failures.put(i, e);
                } finally {
                    remaining.countDown();
                }
            }
        };
        try {
            for (int helper = 1; helper < Math.min(threads, size); helper++) {
                executor.execute(work);
            }
        } catch (RejectedExecutionException e) {
            LoggerFactory.getLogger(Workers.class).debug("The executor is full, so fewer threads do the work", e);
        }
        work.run();
        Uninterruptibles.awaitUninterruptibly(remaining);
        if (!failures.isEmpty()) {
            Throwables.throwIfUnchecked(failures.firstEntry().getValue());
        }
        return Collections.unmodifiableList(results);
    }
}
