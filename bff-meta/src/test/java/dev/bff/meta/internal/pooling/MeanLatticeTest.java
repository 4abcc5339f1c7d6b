package dev.bff.meta.internal.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.NormalTail;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MeanLatticeTest {
    private static double normal(double x, double sd) {
        return Math.exp(-x * x / (2 * sd * sd)) / (sd * Math.sqrt(2 * Math.PI));
    }

    @Test
    void aSmallSecondHumpBeyondAnEmptyValleyIsFound() {
        var random = new Random(3);
        for (int draw = 0; draw < 200; draw++) {
            double tau = Math.exp(3 * random.nextDouble() - 1);
            double gap = 60 * random.nextDouble() - 30;
            double share = Math.pow(1e-7, random.nextDouble());
            double sd = 0.5 + random.nextDouble();
            double x = 2 * tau * random.nextGaussian();
            MeanLattice lattice = MeanLattice.of(
                            mean -> Math.log((1 - share) * normal(mean, 1) + share * normal(mean - gap, sd)),
                            new Peak(0.5, 1),
                            tau,
                            1e-10)
                    .orElseThrow();
            assertThat(lattice.below(x))
                    .isCloseTo(
                            (1 - share) * NormalTail.below(x / Math.hypot(1, tau))
                                    + share * NormalTail.below((x - gap) / Math.hypot(sd, tau)),
                            within(2e-10));
        }
    }

    @Test
    void aDensityWithAJumpHasNoGrid() {
        assertThat(MeanLattice.of(mean -> mean < 0.1 ? Double.NEGATIVE_INFINITY : 0.1 - mean, new Peak(1, 1), 1, 1e-10))
                .isEmpty();
    }
}
