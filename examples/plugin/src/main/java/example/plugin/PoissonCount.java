package example.plugin;

import dev.bff.api.CountDesign;
import dev.bff.api.Design;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;

/** A count of events against the number that H0 expects. λ and ω are the log of the ratio of the rates. */
public final class PoissonCount implements TestStatistic {
    private static final Parameter EVENTS =
            Parameter.count("statistic", "the number of events").atLeast(0).atMost(1e5);
    private static final Parameter EXPECTED = Parameter.number("null_count", "the events that H0 expects")
            .atLeast(0.1)
            .atMost(1e5);

    @Override
    public String id() {
        return "poisson-count";
    }

    @Override
    public String description() {
        return "Exact test of a Poisson count";
    }

    @Override
    public Support support() {
        return Support.SIGNED;
    }

    @Override
    public Parameter statistic() {
        return EVENTS;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(EXPECTED);
    }

    @Override
    public Design design(Values values) {
        return new Events(values.get(EXPECTED));
    }

    private record Events(double mean) implements CountDesign {
        @Override
        public long largestCount() {
            return Long.MAX_VALUE;
        }

        @Override
        public double logNullProbability(long count) {
            return count * Math.log(mean) - mean - LogGamma.value(count + 1.0);
        }

        @Override
        public Likelihood likelihood(double count) {
            return lambda -> lambda > 700 ? Double.NEGATIVE_INFINITY : count * lambda - mean * Math.expm1(lambda);
        }

        @Override
        public List<EffectScale> effectScales() {
            return List.of(EffectScale.linear("log-ratio", "log rate ratio", 1));
        }
    }
}
