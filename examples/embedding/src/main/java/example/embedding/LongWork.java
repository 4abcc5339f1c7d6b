package example.embedding;

import dev.bff.core.BayesFactorFunction;
import dev.bff.core.Bff;
import dev.bff.core.Monitor;
import dev.bff.core.Study;
import dev.bff.meta.Pool;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Pools many studies on the host's threads, following the progress and ready to cancel. */
public final class LongWork {
    private LongWork() {}

    public static void main(String[] args) {
        var cancelled = new AtomicBoolean();
        var steps = new AtomicLong();
        ExecutorService executor = Executors.newFixedThreadPool(4);
        Bff bff = Bff.create().withExecutor(executor, 4).withMonitor(new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {
                steps.incrementAndGet();
            }

            @Override
            public boolean isCancelled() {
                return cancelled.get();
            }
        });
        List<Study> studies = IntStream.range(0, 2000)
                .mapToObj(i -> bff.test("t-one-sample")
                        .with(Map.of("t", i % 5, "n", 40))
                        .study())
                .toList();
        BayesFactorFunction pooled = Pool.of(studies, "independent").function();
        try {
            System.out.println(pooled.maximum() + " after " + steps.get() + " steps");
            cancelled.set(true);
            System.out.println(pooled.maximum());
        } catch (CancellationException e) {
            System.out.println("cancelled");
        } finally {
            executor.shutdown();
        }
    }
}
