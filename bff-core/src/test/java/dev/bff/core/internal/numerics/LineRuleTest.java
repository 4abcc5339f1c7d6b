package dev.bff.core.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.LogSum;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineRuleTest {
    private static double logNormal(double v, double mean, double width) {
        return -0.5 * Math.pow((v - mean) / width, 2) - Math.log(width * Math.sqrt(2 * Math.PI));
    }

    @Test
    void oneRuleFindsPeaksOfAnyPlaceAndWidthInTurn() {
        var rule = new LineRule(1e-9);
        var random = new Random(1);
        for (int i = 0; i < 300; i++) {
            double mean = 20 * random.nextGaussian();
            double width = Math.exp(2 - 12 * random.nextDouble());
            assertThat(rule.of(v -> logNormal(v, mean, width))).isCloseTo(0, within(1e-8));
        }
    }

    @Test
    void aScanFindsASecondPeakBeyondADeepValley() {
        LineRule.Integrand two = (v, allowed) -> LogSum.of(logNormal(v, 0, 0.02), logNormal(v, 9.3, 0.1));
        double none = Double.NEGATIVE_INFINITY;
        assertThat(new LineRule(1e-9).of(two, none, none, LineRule.Scan.WHOLE)).isCloseTo(Math.log(2), within(1e-9));
        assertThat(new LineRule(1e-9).of(two, none, none, LineRule.Scan.NONE)).isCloseTo(0, within(1e-9));
    }

    /** The integral of 1 / (1 + exp(x − c)) over x > 0 is c, and in log x it ends in a cliff. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-8})
    void aCliffIsHeldToTheTolerance(double tolerance) {
        assertThat(new LineRule(tolerance).of(v -> v - LogSum.of(0, Math.exp(v) - 700)))
                .isCloseTo(Math.log(700), within(tolerance));
    }

    @Test
    void aSumThatCannotConvergeSaysSo() {
        assertThat(new LineRule(1e-12).of(v -> v > 0.3 ? Double.NEGATIVE_INFINITY : v))
                .isNaN();
    }

    @Test
    void aResolvingRuleHoldsEveryOtherNodeToTheTolerance() {
        var rule = new LineRule(1e-7).resolving();
        rule.of(v -> logNormal(v, 0.3, 0.4));
        double coarse = 2 * rule.nodeStep();
        assertThat(Arrays.stream(rule.nodes())
                        .filter(v -> v % coarse == 0)
                        .map(v -> coarse * Math.exp(rule.valueAt(v)))
                        .sum())
                .isCloseTo(1, within(1e-7));
    }
}
