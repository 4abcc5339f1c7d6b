package dev.bff.benchmarks;

import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Curve;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A whole Mann–Whitney curve with its summary, from new raw values each time. The groups are half a standard deviation apart. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 3)
@Measurement(iterations = 3, time = 2)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Dslf4j.internal.verbosity=ERROR"})
public class RankBenchmark {
    /** The size of each group, and whether the values are rounded to whole standard deviations, as on a rating scale. */
    @Param({"100", "1000", "100 tied"})
    public String work = "";

    private final Analysis analysis = Bff.create().test("mann-whitney");
    private final Random random = new Random(1);

    @Benchmark
    public Curve ranks() {
        return analysis.with(Map.of("values1", group(0.5), "values2", group(0)))
                .study()
                .curve();
    }

    private List<Double> group(double mean) {
        return DoubleStream.generate(() -> mean + random.nextGaussian())
                .limit(Long.parseLong(work.replace(" tied", "")))
                .map(value -> work.endsWith("tied") ? Math.rint(value) : value)
                .boxed()
                .toList();
    }
}
