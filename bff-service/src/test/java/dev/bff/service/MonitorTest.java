package dev.bff.service;

import static dev.bff.service.Calls.assertClose;
import static dev.bff.service.Calls.example;
import static dev.bff.service.Calls.first;
import static dev.bff.service.Calls.json;
import static dev.bff.service.Calls.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bff.core.Bff;
import dev.bff.meta.EvidencePath;
import dev.bff.meta.table.StudyTable;
import dev.bff.meta.table.TableOptions;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorTest {
    private static final String LOOKS = example("made-up-looks.csv");

    @Test
    void eachLookHasItsOwnBayesFactorAndTheFirstCrossingIsNamed() {
        JsonNode result = json("monitor", "test=t-two-sample omega=0.5", LOOKS);
        assertClose(number(result, "/rows/2/log_bf10"), first(json("curve", "t=2.44 n1=60 n2=60 omega=0.5")));
        assertThat(number(result, "/monitor/first_crossing")).isEqualTo(4);
        assertThat(result.at("/conclusions/0").asText()).contains("at most 10%");
        assertThat(json("monitor", "test=t-two-sample omega=0.5 null_threshold=0.9", LOOKS)
                        .at("/monitor/crossed")
                        .asText())
                .isEqualTo("h0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "null_upper=0.1|t,n;2,20|false",
                "omega=0.5|r,n;0.2,20|false",
                "omega=0.5|events1,n1,events2,n2;3,20,6,20|false",
                "test=binomial|successes,n;12,20|true",
                "null_value=0.1|z,n;2,20|true"
            })
    void theGuaranteeIsStatedOnlyWhereItHolds(String values, String table, boolean holds) {
        JsonNode result = json("monitor", "omega=0.5 " + values, table.replace(';', '\n'));
        assertThat(result.at("/monitor/guarantee").asBoolean()).isEqualTo(holds);
        assertThat(result.at("/conclusions/0").asText().contains("however often"))
                .isEqualTo(holds);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "test=t-one-sample|t,n;2,20|curve's maximum",
                "omega=0.2,0.5|t,n;2,20|curve's maximum",
                "omega=0.5|t,n;2,20;2,10|shrinks from 20 to 10",
                "omega=0.5|successes,n;12,20;11,30|shrinks from 12",
                "omega=0.5 nu=mom|t,n;2,20|several studies",
                "omega=0.5|t,n,nu;2,20,1;2,30,9|fixed in advance",
                "omega=0.5|t,n,omega;2,20,0.3|ω of its own"
            })
    void whatWasNotFixedInAdvanceIsRefused(String values, String table, String reason) {
        assertThatThrownBy(() -> json("monitor", values, table.replace(';', '\n')))
                .hasMessageContaining(reason);
    }

    @Test
    void metaWarnsOfLooksAndNotOfSeparateStudiesSortedBySize() {
        assertThat(json("meta", "omega=0.5 test=t-two-sample", LOOKS.replace("look", "row"))
                        .get("warnings")
                        .findValuesAsText("code"))
                .containsExactly("looks-at-one-study");
        assertThat(json("meta", "omega=0.5", "t,n\n2.9,21\n0.2,34\n3.1,40\n1.0,77")
                        .get("warnings"))
                .isEmpty();
    }

    @Test
    void eachLookHasItsEstimateAndTheConclusionItsDirection() {
        JsonNode json = Calls.json("monitor", "omega=0.8", "events1,n1,events2,n2\n8,50,3,50\n25,100,7,100");
        assertThat(Calls.number(json, "/rows/1/effect_lower_95")).isPositive();
        assertThat(json.at("/conclusions/0").asText()).contains("point to an odds ratio above 1");
    }

    @Test
    void welchsTHasNoGuarantee() {
        String looks = "t,n1,n2\n1,20,20\n2.9,40,40";
        assertThat(Calls.json("monitor", "omega=0.5", looks)
                        .at("/monitor/guarantee")
                        .asBoolean())
                .isTrue();
        assertThat(Calls.json("monitor", "omega=0.5 test=welch", looks)
                        .at("/monitor/guarantee")
                        .asBoolean(true))
                .isFalse();
        assertThat(Calls.json("monitor", "omega=0.5", "t,n1,n2,df\n1,20,20,31.2\n2.9,40,40,66.5")
                        .at("/monitor/guarantee")
                        .asBoolean(true))
                .isFalse();
    }

    @Test
    void aLookThatIsHeldStaysTheSameWhileOtherStudiesAreLetGo() {
        Bff engine = Calls.SERVICE.engine();
        var bytes = new ByteArrayInputStream(LOOKS.getBytes(StandardCharsets.UTF_8));
        try (StudyTable table = StudyTable.open(bytes, "looks", engine, TableOptions.detecting())) {
            List<EvidencePath.Look> looks =
                    EvidencePath.read(table, engine.test("t-two-sample"), 0.5).looks();
            EvidencePath.Look held = looks.get(2);
            System.gc();
            assertThat(looks.indexOf(held)).isEqualTo(2);
            assertThat(looks).allSatisfy(look -> assertClose(look.study().logBf10(0.5), look.logBf10()));
        }
    }
}
