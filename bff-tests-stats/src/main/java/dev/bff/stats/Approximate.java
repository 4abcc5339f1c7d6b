package dev.bff.stats;

import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Likelihood;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Another test's design, which a rank statistic nearly follows, with its own effect and the sentence that says so. */
record Approximate(Design borrowed, List<EffectScale> effectScales, String sentence) implements Design {
    @Override
    public Likelihood likelihood(double statistic) {
        return borrowed.likelihood(statistic);
    }

    @Override
    public Distribution nullDistribution() {
        return borrowed.nullDistribution();
    }

    @Override
    public double dimension() {
        return borrowed.dimension();
    }

    @Override
    public OptionalDouble estimateNoncentrality(double statistic) {
        return borrowed.estimateNoncentrality(statistic);
    }

    @Override
    public Optional<String> approximation() {
        return Optional.of(sentence);
    }
}
