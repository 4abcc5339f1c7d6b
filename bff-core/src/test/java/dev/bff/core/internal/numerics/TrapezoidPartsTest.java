package dev.bff.core.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TrapezoidPartsTest {
    /** The sum of sech(x / width) over the whole numbers converges only geometrically, and the phase turns with the shift. */
    @Test
    void noPhaseLetsAWrongSumPass() {
        int passed = 0;
        for (double width = 0.5; width < 4.5; width += 0.01) {
            for (double shift = 0; shift < 2; shift += 0.125) {
                double[] parts = new double[TrapezoidParts.COUNT];
                for (int node = -200; node <= 200; node++) {
                    parts[node & (TrapezoidParts.COUNT - 1)] += 1 / Math.cosh((node + shift) / width);
                }
                if (TrapezoidParts.haveConverged(parts, 1e-6)) {
                    passed++;
                    assertThat(Arrays.stream(parts).sum() / (Math.PI * width)).isCloseTo(1, within(2e-12));
                }
            }
        }
        assertThat(passed).isGreaterThan(1000);
    }
}
