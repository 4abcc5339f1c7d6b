package dev.bff.benchmarks;

import dev.bff.api.Pooling;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.meta.Pool;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A 100-point random-effects curve of the 20 estimates that {@code nested.R} has too, from a new pool each time. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Dslf4j.internal.verbosity=ERROR"})
public class PoolBenchmark {
    private static final Grid GRID = Grid.range(0.01, 1, 0.01);

    private final Analysis analysis = Bff.create().test("estimate");
    private final Pooling random = analysis.engine().poolings().stream()
            .filter(pooling -> pooling.id().equals("random"))
            .findFirst()
            .orElseThrow();

    @Benchmark
    public double[] random() {
        List<Pool.Member> members = IntStream.rangeClosed(1, 20)
                .mapToObj(i -> Pool.Member.of(
                        "",
                        analysis.with(Map.of("statistic", 0.2 + 0.3 * Math.sin(i), "se", 0.1 + i / 100.0))
                                .study(),
                        Map.of()))
                .toList();
        return Pool.of(members, random, analysis).function().logBf10(GRID);
    }
}
