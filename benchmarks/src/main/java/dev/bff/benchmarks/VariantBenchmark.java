package dev.bff.benchmarks;

import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The warm curve of {@link CurveBenchmark}, off its smooth path: other priors, other nulls, and exact likelihoods. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Dslf4j.internal.verbosity=ERROR"})
public class VariantBenchmark {
    private static final Grid GRID = Grid.range(0.01, 1, 0.01);

    /** What differs from a two-sample t test with the default prior and null. */
    @Param({
        "prior=shifted-normal width=0.2",
        "prior=shifted-t width=0.1",
        "prior=uniform",
        "prior=own-bounded",
        "prior=own-mixture",
        "prior=cauchy null_lower=-0.1 null_upper=0.1",
        "null_lower=-0.1 null_upper=0.1",
        "null_value=0.2",
        "test=binomial",
        "test=two-by-two",
        "test=rate-ratio",
        "test=correlation-exact"
    })
    public String work = "";

    private final List<Map<String, Double>> studies = new ArrayList<>();
    private Analysis analysis = Bff.create().test("t-two-sample");
    private int calls;

    @Setup
    public void drawStudies() {
        for (String pair : work.split(" ", -1)) {
            analysis = analysis.with(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        var random = new Random(1);
        for (int i = 0; i < 1024; i++) {
            double n = 20 + random.nextInt(81);
            double z = 0.5 * random.nextDouble() * Math.sqrt(n / 2) + random.nextGaussian();
            double more = Math.rint(n + z * Math.sqrt(n / 2));
            studies.add(
                    switch (work) {
                        case "test=binomial" -> Map.of("statistic", more, "n", 2 * n);
                        case "test=two-by-two" ->
                            Map.of("statistic", more, "n1", 5 * n, "events2", 2 * n - more, "n2", 5 * n);
                        case "test=rate-ratio" ->
                            Map.of("statistic", more, "time1", 90.0, "events2", 2 * n - more, "time2", 110.0);
                        case "test=correlation-exact" ->
                            Map.of("statistic", Math.tanh(z / Math.sqrt(2 * n)), "n", 2 * n);
                        default -> Map.of("statistic", z, "n1", n, "n2", n);
                    });
        }
    }

    @Benchmark
    public double[] variant() {
        return analysis.with(studies.get(calls++ % studies.size())).study().logBf10(GRID);
    }
}
