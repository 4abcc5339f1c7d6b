package dev.bff.service;

import static dev.bff.service.Calls.json;
import static dev.bff.service.Calls.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

/** Plans that condition on a total are sums over every table that the study could give. */
class CountPlansTest {
    private static double logBf10(String test, Map<String, Integer> counts) {
        return Calls.SERVICE.engine().test(test).with(counts).study().logBf10(1.0);
    }

    private static double planned(String values) {
        return number(json("plan", values + " omega=1 true_effect=1.2 threshold=3"), "/rows/0/probability");
    }

    @Test
    void aTwoByTwoPlanAddsUpItsTables() {
        double odds = 0.3 / 0.7 * Math.exp(1.2);
        var first = new BinomialDistribution(14, odds / (1 + odds));
        var second = new BinomialDistribution(11, 0.3);
        double chance = 0;
        for (int a = 0; a <= 14; a++) {
            for (int c = 0; c <= 11; c++) {
                boolean reaches =
                        logBf10("two-by-two", Map.of("events1", a, "n1", 14, "events2", c, "n2", 11)) >= Math.log(3);
                chance += reaches ? first.probability(a) * second.probability(c) : 0;
            }
        }

        assertThat(planned("test=two-by-two n1=14 n2=11 baseline_risk=0.3"))
                .isBetween(0.1, 0.9)
                .isCloseTo(chance, within(1e-8));
    }

    @Test
    void aRateRatioPlanAddsUpItsCounts() {
        var first = new PoissonDistribution(20 * 0.1 * Math.exp(1.2));
        var second = new PoissonDistribution(30 * 0.1);
        double chance = 0;
        for (int a = 0; a <= 32; a++) {
            for (int c = 0; c <= 22; c++) {
                boolean reaches = logBf10("rate-ratio", Map.of("events1", a, "time1", 20, "events2", c, "time2", 30))
                        >= Math.log(3);
                chance += reaches ? first.probability(a) * second.probability(c) : 0;
            }
        }

        assertThat(planned("test=rate-ratio time1=20 time2=30 baseline_rate=0.1"))
                .isBetween(0.1, 0.9)
                .isCloseTo(chance, within(1e-8));
    }
}
