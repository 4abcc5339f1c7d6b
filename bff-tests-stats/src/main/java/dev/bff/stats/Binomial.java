package dev.bff.stats;

import dev.bff.api.Conversion;
import dev.bff.api.Design;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import java.util.List;
import org.apiguardian.api.API;

/**
 * x successes in n trials: x ~ Binomial(n, p), with p / (1 − p) = e^θ · p0 / (1 − p0). The effect θ is the log odds ratio against p0.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Binomial extends DeclaredTest {
    private static final Parameter SUCCESSES =
            Counts.events("statistic", "the number of successes").withAliases("successes", "xi", "events", "hits");
    private static final Parameter N = Inputs.n(1).withFallbackAliases("trials", "total");
    private static final Parameter P0 = Parameter.number("p0", "the probability of a success under H0")
            .atLeast(1e-12)
            .atMost(1 - 1e-12)
            .withDefault(0.5);

    /** Makes the test. */
    public Binomial() {
        super(new Declaration("binomial", "Exact binomial test", SUCCESSES)
                .parameters(N, P0)
                .sampleSizes(N)
                .aliases("proportion", "sign")
                .measures(List.of(Measures.ODDS_RATIO, Measures.PROPORTION))
                .fallback());
    }

    @Override
    public Design design(Values values) {
        if (values.has(SUCCESSES)) {
            Counts.requireWithinLimit(Math.min(values.get(SUCCESSES), values.get(N) - values.get(SUCCESSES)));
        }
        return new BinomialDesign(
                (long) values.get(N),
                values.get(P0),
                1 - values.get(P0),
                Measures.named(values).orElse(Measures.ODDS_RATIO));
    }

    @Override
    public List<Conversion> conversions() {
        return List.of(Conversion.review(
                List.of(N),
                values -> values.has(P0)
                        ? values
                        : values.assuming("The probability of a success under H0 is taken as p0 = 0.5.")));
    }

    @Override
    public boolean accumulatesExactly() {
        return true;
    }
}
