package dev.bff.meta.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bff.api.InvalidInputException;
import dev.bff.core.Bff;
import dev.bff.core.DecimalMark;
import dev.bff.meta.internal.files.Line;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** How a header gives inputs, and how one reading is chosen among those that work. */
class ReadingChoiceTest {
    private static final Bff ENGINE = Bff.create();

    private static Header header(String names, TableOptions options) {
        return new Header(List.of(names.split(",")), ENGINE, options);
    }

    private static ReadingChoice choice(String names, String cells, TableOptions options) {
        return new ReadingChoice(
                header(names, options),
                List.of(new Line(2, List.of(cells.split(",")), Set.of(), List.of())),
                DecimalMark.UNKNOWN,
                ENGINE.analysis());
    }

    @Test
    void aHeaderGivesEachDeclaredNameItsColumnAndFindsTheLabel() {
        Header header = header("Author,T value,Sample size,notes", TableOptions.detecting());
        assertThat(header.inputs()).containsExactly(Map.entry("tvalue", 1), Map.entry("samplesize", 2));
        assertThat(header.sourceOf("n")).isEqualTo(2);
        assertThat(header.label()).isZero();
        assertThat(header.unusedColumns().orElseThrow()).contains("notes");
    }

    @Test
    void theUsersChoicesOverrideItsNames() {
        Header header = header(
                "t,score,n,paper",
                TableOptions.detecting().withColumn("t", "score").reserving("paper"));
        assertThat(header.sourceOf("t")).isEqualTo(1);
        assertThat(header.isNamed(1)).isTrue();
        assertThat(header.free()).doesNotContain(3);
        assertThatThrownBy(() -> header.column("scores!?x")).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void theBestReadingIsChosenAndTheOthersAreKept() {
        ReadingChoice choice = choice("d,se,n1,n2", "0.4,0.2,50,50", TableOptions.detecting());
        assertThat(choice.chosen.pinned().withoutIgnored().template())
                .isEqualTo("{{test}} estimate {{column}} d=d {{column}} se=se");
        assertThat(choice.others())
                .extracting(other -> other.test.orElseThrow().id())
                .contains("t-two-sample", "z-two-sample");
    }

    @Test
    void equalReadingsAreRefusedUntilTheUserNamesOne() {
        String names = "yi_post,vi_post,yi_change,vi_change";
        assertThatThrownBy(() -> choice(names, "0.05,0.04,0.62,0.04", TableOptions.detecting()))
                .hasMessageContainingAll("yi_post", "yi_change");
        assertThat(choice(names, "0.05,0.04,0.62,0.04", TableOptions.detecting().withColumn("estimate", "yi_change"))
                        .chosen
                        .used)
                .containsOnlyKeys(2, 3);
    }
}
