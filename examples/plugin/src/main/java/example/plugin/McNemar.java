package example.plugin;

import dev.bff.api.Conditioning;
import dev.bff.api.CountDesign;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.LogSum;
import dev.bff.api.NamedTest;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.api.Values;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.gamma.LogBeta;

/** Of m discordant pairs, those that favour the first condition are binomial, with the log odds θ. */
public final class McNemar extends NamedTest {
    private static final Parameter WINS = Parameter.count("statistic", "the pairs that favour the first condition");
    private static final Parameter TOTAL = Parameter.count("discordant", "the pairs whose outcomes differ");
    private static final Parameter PAIRS =
            Parameter.count("pairs", "for a plan, all the pairs").optional();
    private static final Parameter SHARE = Parameter.number("discordance", "a pair's chance of differing")
            .above(0)
            .below(1);

    /** Makes the test. */
    public McNemar() {
        super("mcnemar", "McNemar's exact test", Support.SIGNED, WINS, TOTAL, PAIRS);
    }

    @Override
    public List<Parameter> sampleSizes() {
        return List.of(PAIRS);
    }

    @Override
    public CountDesign design(Values values) {
        double m = values.get(TOTAL);
        return CountDesign.of(
                (long) m,
                wins -> logBinomial(wins, m, 0.5),
                wins -> theta -> wins * theta - m * (LogSum.of(0, theta) - Math.log(2)),
                EffectScale.linear("log-ratio", "log odds ratio", 1).asLogRatio());
    }

    @Override
    public Optional<Conditioning> conditioning() {
        return Optional.of(new Conditioning(TOTAL, SHARE, (values, effect) -> {
            double n = values.get(PAIRS);
            return Distribution.counts(0, (long) n, m -> logBinomial(m, n, values.get(SHARE)));
        }));
    }

    private static double logBinomial(long k, double n, double p) {
        return k * Math.log(p) + (n - k) * Math.log1p(-p) - Math.log(n + 1) - LogBeta.value(k + 1.0, n - k + 1);
    }
}
