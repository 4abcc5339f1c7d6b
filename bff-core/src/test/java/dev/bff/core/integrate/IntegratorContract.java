package dev.bff.core.integrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.Peak;
import dev.bff.core.check.ProviderChecks;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What every built-in integrator must hold. */
abstract class IntegratorContract {
    private final Integrator integrator;

    IntegratorContract(Integrator integrator) {
        this.integrator = integrator;
    }

    @Test
    void itPassesTheChecksThatAPlugInMust() {
        ProviderChecks.verify(integrator);
    }

    @Test
    void itIntegratesANormalCurveThatIsFarTooTallForADouble() {
        Integral integral = integrator.integrate(Integrand.of(u -> 5000 - u * u / 2, List.of(new Peak(0.2, 1))), 1e-12);
        assertThat(integral.logValue()).isCloseTo(5000 + 0.5 * Math.log(2 * Math.PI), within(1e-6));
    }
}
