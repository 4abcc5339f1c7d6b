package dev.bff.benchmarks;

import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.BffModule;
import dev.bff.core.Curve;
import dev.bff.core.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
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

/**
 * The time for one curve at ω = 0.01, 0.02, …, 1, from named values to 100 log Bayes factors, on one thread.
 *
 * <p>Each call takes the next of 1024 seeded studies, with 40 to 200 observations and a statistic drawn at an effect
 * from none to medium.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Dslf4j.internal.verbosity=ERROR"})
public class CurveBenchmark {
    private static final Grid GRID = Grid.range(0.01, 1, 0.01);

    /** The test and the prior. */
    @Param({
        "t-two-sample/cauchy",
        "t-two-sample/inverse-moment",
        "t-two-sample/log-normal",
        "z-two-sample/inverse-moment",
        "chi2/inverse-gamma",
        "f/inverse-gamma"
    })
    public String work = "";

    private final List<Map<String, Double>> studies = new ArrayList<>();
    private Analysis shared = Bff.create().analysis();
    private Analysis unshared = shared;
    private int calls;

    @Setup
    public void drawStudies() {
        String test = work.substring(0, work.indexOf('/'));
        String id = work.substring(work.indexOf('/') + 1);
        BffModule module = BffModule.discovering().with(new LogNormal());
        Prior prior = Bff.create(module).priors().stream()
                .filter(known -> known.id().equals(id))
                .findFirst()
                .orElseThrow();
        Bff engine = Bff.create(module.with(new Unshared((ScalePrior) prior)));
        shared = engine.test(test).prior(id);
        unshared = engine.test(test).prior("unshared");
        var random = new Random(1);
        for (int i = 0; i < 1024; i++) {
            double group = 20 + random.nextInt(81);
            double z = 0.5 * random.nextDouble() * Math.sqrt(group / 2) + random.nextGaussian();
            double square = z * z + Math.pow(random.nextGaussian(), 2) + Math.pow(random.nextGaussian(), 2);
            studies.add(
                    switch (test) {
                        case "chi2" -> Map.of("statistic", square, "df", 3.0, "n", 2 * group);
                        case "f" -> Map.of("statistic", square / 3, "df1", 3.0, "df2", 2 * group - 4, "n", 2 * group);
                        default -> Map.of("statistic", z, "n1", group, "n2", group);
                    });
        }
    }

    private Map<String, Double> nextStudy() {
        return studies.get(calls++ % studies.size());
    }

    /** The prior's weights are kept from earlier calls, as in any batch. */
    @Benchmark
    public double[] warm() {
        return shared.with(nextStudy()).study().logBf10(GRID);
    }

    /** Every call has a prior that the engine has not seen, so no cache helps. */
    @Benchmark
    public double[] nothingKept() {
        return unshared.with(nextStudy()).with("serial", calls).study().logBf10(GRID);
    }

    /** The same as {@link #warm}, with the maximum and every crossing too. */
    @Benchmark
    public Curve withSummary() {
        return shared.with(nextStudy()).study().curve(GRID);
    }

    /** Another prior under a parameter that changes nothing but its identity. */
    private record Unshared(ScalePrior prior) implements ScalePrior {
        private static final List<Parameter> SERIAL = List.of(Parameter.number("serial", "the call's number"));

        @Override
        public String id() {
            return "unshared";
        }

        @Override
        public String description() {
            return prior.description();
        }

        @Override
        public List<Parameter> parameters() {
            return SERIAL;
        }

        @Override
        public Support support() {
            return prior.support();
        }

        @Override
        public Placement placement() {
            return prior.placement();
        }

        @Override
        public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
            return prior.unitLogDensity(request);
        }
    }

    /** A scale family as a third party would write it. */
    private record LogNormal() implements ScalePrior {
        @Override
        public String id() {
            return "log-normal";
        }

        @Override
        public String description() {
            return "Log-normal sizes with a spread of ½";
        }

        @Override
        public Support support() {
            return Support.SIGNED;
        }

        @Override
        public Placement placement() {
            return Placement.MEDIAN;
        }

        @Override
        public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
            return x -> -2 * Math.pow(Math.log(x), 2) - Math.log(x * Math.sqrt(2 * Math.PI));
        }
    }
}
