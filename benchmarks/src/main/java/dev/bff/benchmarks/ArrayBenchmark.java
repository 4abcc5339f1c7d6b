package dev.bff.benchmarks;

import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.SharedDesign;
import dev.bff.service.Service;
import dev.bff.typed.Answer;
import dev.bff.typed.Questions;
import dev.bff.typed.Tests;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time for each two-sample t curve of 100 points, among many of one design, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Dslf4j.internal.verbosity=ERROR"})
public class ArrayBenchmark {
    private static final Grid GRID = Grid.range(0.01, 1, 0.01);
    private static final int COUNT = 10_000;

    private final Service service = Service.create();
    private final Questions.Curve question =
            Questions.curve().test(Tests.tTwoSample().n1(60).n2(60)).omega(GRID.values());
    private final SharedDesign design = question.forManyStatistics(service);
    private final Model model =
            service.engine().test("t-two-sample").with("n1", 60).with("n2", 60).model();
    private final double[] statistics = new Random(1).doubles(COUNT, -2, 5).toArray();
    private int calls;

    /** Each call fits its polynomials anew. */
    @Benchmark
    @OperationsPerInvocation(COUNT)
    public double[][] array() {
        return SharedDesign.of(model, GRID).logBf10(statistics);
    }

    /** The typed front's way, one statistic at a time. */
    @Benchmark
    public double[] typed() {
        return design.logBf10(statistics[calls++ % COUNT]);
    }

    /** A whole answer of the typed front, with its summary, estimate and sentences. */
    @Benchmark
    public Answer asked() {
        return question.test(Tests.tTwoSample().n1(60).n2(60).statistic(statistics[calls++ % COUNT]))
                .ask(service);
    }

    /** The design is built once, and each curve is integrated. */
    @Benchmark
    public double[] observed() {
        return model.observe(statistics[calls++ % COUNT]).logBf10(GRID);
    }
}
