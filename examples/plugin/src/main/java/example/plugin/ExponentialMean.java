package example.plugin;

import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import java.util.List;
import java.util.stream.IntStream;

/** The mean of n exponential waiting times over its null value. λ and ω are the log of the true ratio. */
public final class ExponentialMean implements TestStatistic {
    private static final Parameter RATIO = Parameter.number("statistic", "the observed mean over the null mean")
            .above(0)
            .withAliases("mean_ratio");
    private static final Parameter N =
            Parameter.count("n", "the number of waiting times").atLeast(1).atMost(1e6);

    @Override
    public String id() {
        return "exponential-mean";
    }

    @Override
    public String description() {
        return "Test of an exponential mean";
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public Parameter statistic() {
        return RATIO;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(N);
    }

    @Override
    public List<Parameter> sampleSizes() {
        return List.of(N);
    }

    @Override
    public Design design(Values values) {
        return new WaitingTimes(values.get(N));
    }

    private record WaitingTimes(double n) implements Design {
        @Override
        public Likelihood likelihood(double ratio) {
            return lambda -> -n * (lambda + ratio * Math.expm1(-lambda));
        }

        @Override
        public List<EffectScale> effectScales() {
            return List.of(EffectScale.linear("log-ratio", "log ratio of means", 1));
        }

        /** Gamma with shape n and mean 1. */
        @Override
        public Distribution nullDistribution() {
            double logConstant = n * Math.log(n)
                    - n
                    - IntStream.range(1, (int) n).mapToDouble(Math::log).sum();
            return Distribution.continuous(
                            1,
                            1,
                            y -> y > -1 ? logConstant + (n - 1) * Math.log1p(y) - n * y : Double.NEGATIVE_INFINITY)
                    .between(0, Double.POSITIVE_INFINITY);
        }
    }
}
