package dev.bff.core.integrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bff.api.Integrator;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Holds each built-in provider to the contract of its kind. */
class IntegratorsTest {
    @Nested
    class OfTrapezoidIntegrator extends IntegratorContract {
        OfTrapezoidIntegrator() {
            super(new TrapezoidIntegrator());
        }
    }

    @Nested
    class OfGaussKronrodIntegrator extends IntegratorContract {
        OfGaussKronrodIntegrator() {
            super(new GaussKronrodIntegrator());
        }
    }

    @Nested
    class OfLegendreIntegrator extends IntegratorContract {
        OfLegendreIntegrator() {
            super(new LegendreIntegrator());
        }
    }

    @Nested
    class OfLaplaceIntegrator extends IntegratorContract {
        OfLaplaceIntegrator() {
            super(new LaplaceIntegrator());
        }
    }

    @Test
    void noProviderIsLeftOut() {
        assertThat(ServiceLoader.load(Integrator.class))
                .map(provider -> "Of" + provider.getClass().getSimpleName())
                .containsExactlyInAnyOrderElementsOf(Stream.of(getClass().getDeclaredClasses())
                        .map(Class::getSimpleName)
                        .toList());
    }
}
