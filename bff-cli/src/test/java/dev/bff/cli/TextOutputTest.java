package dev.bff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Provider;
import dev.bff.core.Bff;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextOutputTest {
    @Test
    void aLongBatchAsTextKeepsEveryRowAndSaysHowItWasRead() {
        CliTest.Run run =
                CliTest.run("batch - --omega 0.3 --format text", "id,z,n\n" + "row,2,30\n".repeat(2500) + "last,x,30");

        assertThat(run.code()).isEqualTo(1);
        assertThat(run.out().lines().filter(line -> line.strip().startsWith("row ")))
                .hasSize(2500);
        assertThat(run.out()).contains("'x' is not a number", "z → statistic");
    }

    @Test
    void theListOfProvidersNamesEachOne() {
        Bff engine = Bff.create();

        assertThat(CliTest.run("plugins list", "").out())
                .contains(Stream.of(engine.tests(), engine.priors(), engine.integrators(), engine.poolings())
                        .flatMap(List::stream)
                        .map(Provider::id)
                        .toList());
    }

    @Test
    void helpIsAWordAndAnOptionAndPutsCommonOptionsFirst() {
        String help = CliTest.run("curve --help", "").out();

        assertThat(CliTest.run("help curve", "").out()).isEqualTo(help);
        assertThat(CliTest.run("curve --help-all", "").out())
                .containsSubsequence(
                        "--test", "--statistic", "--events1", "The design:", "Another null hypothesis:", "--tolerance");
    }

    @Test
    void aStrictBatchFailsOnlyItsDoubtfulRows() {
        CliTest.Run run = CliTest.run("batch - --omega 0.3 --strict", "t,n,p\n2.5,30,0.018\n2.5,30,0.4");

        assertThat(run.code()).isEqualTo(1);
        assertThat(run.column("log_bf10"))
                .satisfiesExactly(
                        value -> assertThat(value).isNotEmpty(),
                        value -> assertThat(value).isEmpty());
    }

    @Test
    void thePooledEffectCanBeTheCsv() {
        CliTest.Run run = CliTest.run(
                "meta - --model common --prior normal --omega 0.1 --pooled-effect --format csv",
                "estimate,se\n0.2,0.1\n0.4,0.1");

        assertThat(run.first("mean")).isCloseTo(0.2, within(1e-8));
    }
}
