package dev.bff.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.CountDesign;
import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every built-in test must hold, by plain sums that share nothing with the engine. */
abstract class StatisticContract {
    private final TestStatistic test;
    private final Design design;

    /** Takes the test, and a value for each of its required parameters. */
    StatisticContract(TestStatistic test, double... sizes) {
        this.test = test;
        Values values = Values.none();
        List<Parameter> required =
                test.parameters().stream().filter(Parameter::isRequired).toList();
        for (int i = 0; i < required.size(); i++) {
            values = values.with(required.get(i), sizes[i]);
        }
        design = test.design(values);
    }

    @Test
    void itIsFoundAsAService() {
        assertThat(ServiceLoader.load(TestStatistic.class)).anyMatch(found -> found.getClass() == test.getClass());
    }

    /** f(x | λ) = f(x | 0) LR(λ) is a distribution at every λ, so the ratio's mean under the null is 1. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7, 2})
    void itsRatioHasMeanOneUnderTheNull(double noncentrality) {
        double mean = 0;
        if (design.nullDistribution() instanceof Distribution.Continuous density) {
            double step = 1e-3;
            boolean signed = test.support() == Support.SIGNED;
            for (double u = signed ? -6 : -30; u < 6; u += step) {
                double x = density.scale() * (signed ? Math.sinh(u) : Math.exp(u));
                double mass = step * (signed ? Math.hypot(density.scale(), x) : x) * Math.exp(density.logDensity(x));
                mean += mass == 0 ? 0 : mass * Math.exp(design.likelihood(x).logLikelihoodRatio(noncentrality));
            }
        } else {
            var counts = (CountDesign) design;
            for (long count = counts.smallestCount(); count <= counts.largestCount(); count++) {
                mean += Math.exp(counts.logNullProbability(count)
                        + design.likelihood(count).logLikelihoodRatio(noncentrality));
            }
        }
        assertThat(mean).isCloseTo(1, within(1e-8));
    }

    @Test
    void eachEffectScaleIsUndoneByItsInverse() {
        assertThat(design.effectScales())
                .isNotEmpty()
                .allSatisfy(scale ->
                        assertThat(scale.effect(scale.noncentrality(0.3))).isCloseTo(0.3, within(1e-15)));
    }
}
