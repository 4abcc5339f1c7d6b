package dev.bff.cli;

import static org.assertj.core.api.Assertions.assertThat;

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
        assertThat(help)
                .containsSubsequence(
                        "--test", "--statistic", "--events1", "The design:", "Another null hypothesis:", "--tolerance");
    }
}
