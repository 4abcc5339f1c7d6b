package dev.bff.server;

import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** The workers that long computations share. Those that wait for one are served in the order of their arrival. */
final class Turns {
    /** How often one that waits looks whether its client or its time has gone. */
    private static final long POLL_MILLIS = 50;

    private final AtomicLong tickets = new AtomicLong();
    private final NavigableSet<Long> waiting = new TreeSet<>();
    private int free;

    Turns(int workers) {
        free = workers;
    }

    /** Returns the place in the order of a request that has just arrived. */
    long ticket() {
        return tickets.getAndIncrement();
    }

    /** Waits for a worker, and tells whether one was taken. It then has to be {@linkplain #release released}. */
    synchronized boolean acquire(long ticket, BooleanSupplier givesUp) {
        waiting.add(ticket);
        try {
            while (free == 0 || waiting.first() != ticket) {
                if (givesUp.getAsBoolean()) {
                    return false;
                }
                wait(POLL_MILLIS);
            }
            free--;
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            waiting.remove(ticket);
            notifyAll();
        }
    }

    synchronized void release() {
        free++;
        notifyAll();
    }
}
