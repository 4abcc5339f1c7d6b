package dev.bff.core.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DensityPanelsTest {
    private static Optional<DensityPanels> panels(
            DoubleUnaryOperator logDensity, List<Peak> peaks, List<Double> corners) {
        return DensityPanels.of(
                logDensity,
                new DensityPanels.Sketch(new Frame(0, 1), 0, peaks, corners, Double.NEGATIVE_INFINITY),
                1e-9);
    }

    @Test
    void aCauchyDensityHasItsQuantilesAndOneThatFallsMoreSlowlyHasNone() {
        assertThat(panels(x -> -Math.log1p(x * x), List.of(), List.of())
                        .orElseThrow()
                        .quantile(0.975))
                .isCloseTo(Math.tan(0.475 * Math.PI), within(1e-6));
        assertThat(panels(x -> -0.5 * Math.log1p(x * x), List.of(), List.of())).isEmpty();
    }

    @Test
    void aFarNarrowPeakAndAJumpAreHeededWhereTheyAreNamed() {
        DoubleUnaryOperator two = x -> LogSum.of(-x * x / 2, Math.log(100) - 5000 * (x - 50) * (x - 50));
        assertThat(panels(two, List.of(new Peak(50, 0.01)), List.of())
                        .orElseThrow()
                        .quantile(0.75))
                .isCloseTo(50, within(1e-8));
        DoubleUnaryOperator exponential = x -> x < -0.3 ? Double.NEGATIVE_INFINITY : -x;
        assertThat(panels(exponential, List.of(), List.of(-0.3)).orElseThrow().quantile(0.5))
                .isCloseTo(Math.log(2) - 0.3, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-6, 0.01, 0.1, 1, 30})
    void aNormalErrorOfAnySizeIsAddedToTheVariable(double sigma) {
        DensityPanels normal = panels(x -> -x * x / 2, List.of(), List.of()).orElseThrow();
        double below = normal.finePanels().stream()
                .mapToDouble(panel -> panel.massBelow(panel.masses(), sigma).applyAsDouble(0.77))
                .sum();
        assertThat(below / Math.sqrt(2 * Math.PI))
                .isCloseTo(NormalTail.below(0.77 / Math.hypot(1, sigma)), within(1e-7));
    }
}
