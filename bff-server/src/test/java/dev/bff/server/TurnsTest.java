package dev.bff.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class TurnsTest {
    @Test
    void thoseWhoWaitAreServedInTheOrderOfTheirArrival() throws InterruptedException {
        var turns = new Turns(1);
        assertThat(turns.acquire(turns.ticket(), () -> false)).isTrue();
        assertThat(turns.acquire(turns.ticket(), () -> true)).isFalse();
        var served = new CopyOnWriteArrayList<Long>();
        var threads = new ArrayList<Thread>();
        for (long ticket : List.of(5L, 3L, 6L, 2L, 4L)) {
            var isWaiting = new CountDownLatch(1);
            var thread = new Thread(() -> {
                turns.acquire(ticket, () -> {
                    isWaiting.countDown();
                    return false;
                });
                served.add(ticket);
                turns.release();
            });
            thread.start();
            threads.add(thread);
            isWaiting.await();
        }
        turns.release();
        for (Thread thread : threads) {
            thread.join();
        }
        assertThat(served).containsExactly(2L, 3L, 4L, 5L, 6L);
    }
}
