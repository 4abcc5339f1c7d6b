package dev.bff.core.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class ChebyshevTest {
    @Test
    void aPolynomialHasItsOwnCoefficients() {
        // T₃ is 4t³ − 3t, and T₄ is 8t⁴ − 8t² + 1.
        for (Chebyshev rule : List.of(Chebyshev.withEnds(4), Chebyshev.withoutEnds(4))) {
            assertThat(rule.coefficients(rule.sample(t -> 5 + 2 * (4 * t * t - 3) * t + 8 * t * t * (t * t - 1) + 1)))
                    .containsExactly(new double[] {5, 0, 0, 2, 1}, within(1e-14));
        }
    }

    @Test
    void aSeriesOfEvenOrOddDegreeGivesASmoothFunctionBetweenItsPoints() {
        for (Chebyshev rule : List.of(Chebyshev.withEnds(16), Chebyshev.withEnds(17), Chebyshev.withoutEnds(15))) {
            double[] series = rule.coefficients(rule.sample(Math::exp));
            for (double t = -1; t <= 1; t += 0.03125) {
                assertThat(Chebyshev.sum(series, t)).isCloseTo(Math.exp(t), within(1e-14));
            }
        }
    }
}
