package dev.bff.priors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import dev.bff.api.Values;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

/** What every built-in prior must hold, by plain sums that share nothing with the engine. */
abstract class PriorContract {
    private static final double OMEGA = 0.6;
    private static final double STEP = 2e-4;

    private final Prior prior;

    PriorContract(Prior prior) {
        this.prior = prior;
    }

    @Test
    void itIsFoundAsAService() {
        assertThat(ServiceLoader.load(Prior.class)).anyMatch(found -> found.getClass() == prior.getClass());
    }

    @Test
    void itHasMassOneAndSitsWhereItSays() {
        Values values = Values.none();
        for (Parameter parameter : prior.parameters()) {
            values = values.with(parameter, parameter.defaultValue().orElse(0.2));
        }
        boolean signed = prior.support() == Support.SIGNED;
        EffectScale scale = signed ? EffectScale.linear("own", "d", 3) : EffectScale.quadratic("own", "w", 3);
        Distribution distribution = prior.distribution(PriorRequest.of(values, signed ? 1 : 3), scale, OMEGA);
        double place = scale.noncentrality(OMEGA);
        if (!(distribution instanceof Distribution.Continuous density)) {
            assertThat(distribution).isEqualTo(Distribution.discrete(List.of(-place, place), List.of(0.5, 0.5)));
            return;
        }
        double[] sums = new double[4];
        for (int i = -300_000; i < 300_000; i++) {
            double x = place * Math.exp((i + 0.5) * STEP);
            double mass =
                    STEP * x * (Math.exp(density.logDensity(x)) + (signed ? Math.exp(density.logDensity(-x)) : 0));
            sums[0] += mass;
            sums[1] += i < 0 ? mass : 0;
            sums[2] += mass * x / place;
            sums[3] += mass * x * x / (place * place);
        }
        assertThat(sums[0]).isCloseTo(1, within(1e-7));
        switch (prior.placement()) {
            case MEDIAN -> assertThat(sums[1]).isCloseTo(0.5, within(1e-7));
            case MEAN -> assertThat(sums[2]).isCloseTo(1, within(1e-7));
            case STANDARD_DEVIATION -> assertThat(sums[3]).isCloseTo(1, within(1e-7));
            case MODE ->
                assertThat(density.logDensity(place))
                        .isGreaterThan(density.logDensity(place * 0.999))
                        .isGreaterThan(density.logDensity(place * 1.001));
            default -> assertThat(density.logDensity(place / 2)).isFinite();
        }
    }
}
