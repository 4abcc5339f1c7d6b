package dev.bff.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Design;
import dev.bff.api.Likelihood;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

class LikelihoodsTest {
    @Test
    void everyBranchMatchesTheExtendedPrecisionOracle() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/likelihoods.csv"));
        var softly = new SoftAssertions();
        for (String line : lines.subList(1, lines.size())) {
            double[] v = Arrays.stream(line.substring(2).split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            Likelihood likelihood =
                    switch (line.charAt(0)) {
                        case 't' -> Design.student(v[1], List.of()).likelihood(v[0]);
                        case 'c' -> PoissonMixtureLikelihood.chiSquared(v[0], v[1]);
                        default -> PoissonMixtureLikelihood.f(v[0], v[1], v[2]);
                    };
            softly.assertThat(likelihood.logLikelihoodRatio(v[3]))
                    .as(line)
                    .isCloseTo(v[4], within(1e-10 * Math.max(1, Math.abs(v[4]))));
        }
        assertThat(lines).hasSizeGreaterThan(1000);
        softly.assertAll();
    }

    @Property(seed = "2")
    void thatHoldsForAnEnormousTToo(
            @ForAll @DoubleRange(min = 2, max = 30) double logT,
            @ForAll @DoubleRange(min = 0, max = 8) double logDf,
            @ForAll @DoubleRange(min = 0.01, max = 3) double share) {
        twoSidedTIsFWithOneDf(Math.pow(10, logT), logDf, share * Math.pow(10, logT));
    }

    @Property(seed = "1")
    void twoSidedTIsFWithOneDf(
            @ForAll @DoubleRange(min = -60, max = 60) double t,
            @ForAll @DoubleRange(min = 0, max = 8) double logDf,
            @ForAll @DoubleRange(min = 0, max = 80) double lambda) {
        double df = Math.pow(10, logDf);
        double expected = PoissonMixtureLikelihood.f(t * t, 1, df).logLikelihoodRatio(lambda * lambda);
        assertThat(Design.student(df, List.of()).likelihood(t).logTwoSidedRatio(lambda))
                .isCloseTo(expected, within(1e-11 * Math.max(1, Math.abs(expected))));
    }
}
