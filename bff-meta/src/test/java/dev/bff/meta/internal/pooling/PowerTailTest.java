package dev.bff.meta.internal.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PowerTailTest {
    @Test
    void aPowerCostsThreeValuesAndAnyOtherTailIsComputed() {
        var calls = new AtomicInteger();
        var tail = new PowerTail(
                effect -> {
                    calls.incrementAndGet();
                    return effect > 0 ? 7 - 2.5 * Math.log(effect) : -Math.sqrt(-effect);
                },
                1e27,
                1e-11);
        for (double effect = 1e27; effect < 1e100; effect *= 77) {
            assertThat(tail.applyAsDouble(effect)).isCloseTo(7 - 2.5 * Math.log(effect), within(1e-11));
        }
        assertThat(calls).hasValue(3);
        assertThat(tail.applyAsDouble(-4e30)).isEqualTo(-Math.sqrt(4e30));
    }
}
