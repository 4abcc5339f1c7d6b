package dev.bff.core.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterpolantTest {
    /** The functions range from those that one panel holds, through those that need twice the degree, to those that need many halvings. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-8, 1e-12})
    void aFunctionWithPolesNearTheLineIsHeldToTheAllowance(double allowed) {
        var random = new Random(1);
        for (int draw = 0; draw < 200; draw++) {
            double centre = 3 * random.nextGaussian();
            double width = Math.exp(2 - 5 * random.nextDouble());
            DoubleUnaryOperator logCauchy = x -> -Math.log1p(Math.pow((x - centre) / width, 2));
            Interpolant fitted = Interpolant.of(logCauchy, new Frame(0, 1), new Interpolant.Allowance(allowed, 0));
            for (int probe = 0; probe < 50; probe++) {
                double x = centre + width * Math.sinh(2 * random.nextGaussian());
                assertThat(fitted.applyAsDouble(x)).isCloseTo(logCauchy.applyAsDouble(x), within(allowed));
            }
        }
    }
}
