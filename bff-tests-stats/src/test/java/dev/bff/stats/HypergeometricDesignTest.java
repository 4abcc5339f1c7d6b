package dev.bff.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Distribution;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HypergeometricDesignTest {
    /** The distribution comes from a recurrence, and the likelihood ratio from a series or a sum of its own. */
    @Test
    void aCountsChanceIsItsNullChanceTimesItsLikelihoodRatio() {
        var random = new Random(1);
        for (int draw = 0; draw < 300; draw++) {
            int first = 1 + random.nextInt(300);
            int second = 1 + random.nextInt(300);
            var design = new HypergeometricDesign(first, second, 1 + random.nextInt(first + second - 1));
            double noncentrality = Math.sinh(2 * random.nextGaussian());
            Distribution.Discrete counts = design.distributionAt(noncentrality);
            double total = 0;
            for (int i = 0; i < counts.points().size(); i++) {
                double count = counts.points().get(i);
                double expected = Math.exp(design.logNullProbability((long) count)
                        + design.likelihood(count).logLikelihoodRatio(noncentrality));
                assertThat(counts.probabilities().get(i)).isCloseTo(expected, within(1e-10 * expected));
                total += expected;
            }
            assertThat(total).isCloseTo(1, within(1e-11));
        }
    }
}
