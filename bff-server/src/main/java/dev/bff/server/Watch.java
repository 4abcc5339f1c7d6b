package dev.bff.server;

import dev.bff.core.Monitor;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Follows the computation of one request, on the thread that does it.
 *
 * <p>What a request will cost cannot be told from its text, so each starts at once. One that has used up its allowance
 * is long: it pauses where it next asks whether it is cancelled, until it has a worker. Cheap requests and refusals thus
 * never wait behind long ones. The work stops when its time is up, or its client has gone.
 */
final class Watch implements Monitor, AutoCloseable {
    /** The processor's time that a request gets without a worker. A first curve, which loads the classes, fits in it. */
    private static final long ALLOWANCE = TimeUnit.MILLISECONDS.toNanos(500);

    /** The time on the clock that it gets so, which ends the allowance of work that waits more than it computes. */
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(2);

    private static final long POLL = TimeUnit.MILLISECONDS.toNanos(50);
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final Turns turns;
    private final long ticket;
    private final long deadline;
    private final BooleanSupplier isAbandoned;
    private final long usedBefore = used();
    private final long begun = System.nanoTime();
    private long nextPoll = System.nanoTime() + POLL;
    private boolean stopped;
    private boolean hasWorker;

    Watch(Turns turns, long deadline, BooleanSupplier isAbandoned) {
        this.turns = turns;
        this.deadline = deadline;
        this.isAbandoned = isAbandoned;
        ticket = turns.ticket();
    }

    private static long used() {
        return THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : System.nanoTime();
    }

    /** Tells whether the work was ever told to stop. */
    boolean hasStopped() {
        return stopped;
    }

    @Override
    public boolean isCancelled() {
        if (!stopped && System.nanoTime() - nextPoll >= 0) {
            stopped = isOver();
            if (!stopped && !hasWorker && (used() - usedBefore > ALLOWANCE || System.nanoTime() - begun > PATIENCE)) {
                hasWorker = turns.acquire(ticket, this::isOver);
                stopped = !hasWorker;
            }
            nextPoll = System.nanoTime() + POLL;
        }
        return stopped;
    }

    private boolean isOver() {
        return System.nanoTime() - deadline >= 0 || isAbandoned.getAsBoolean();
    }

    @Override
    public void close() {
        if (hasWorker) {
            turns.release();
        }
    }
}
