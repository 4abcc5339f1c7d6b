package dev.bff.service;

import static dev.bff.service.Calls.assertClose;
import static dev.bff.service.Calls.first;
import static dev.bff.service.Calls.json;
import static dev.bff.service.Calls.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bff.api.InvalidInputException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What meta says and refuses with a bias, a moderator or three levels. */
class ModelChoicesTest {
    private static final String TABLE =
            "study,d,se,dose,arm,site,flat\nA,0.5,0.2,1,x,p,1\nB,0.25,0.1,2,y,q,1\nC,0.1,0.15,4,x,r,1\nD,0.6,0.3,3,y,r,1";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        bias=pet | no shared or mean effect
        moderator=dose | no shared or mean effect
        model=random bias=averaged moderator=dose | cannot be combined with a moderator
        model=multilevel nested_in=site bias=selection | cannot be combined with three levels
        model=multilevel | name their column
        model=random moderator=site,dose | can bear at most 3
        model=random moderator=flat | is 1 in every study
        model=random moderator=arm subgroups=arm | in the subgroup
        model=random moderator=dose cluster=site | differ in dose
        model=random bias=selection selection_cuts=0.05,0.025 | rising order
        model=random bias=selection selection_weights=0.5,0.1 | one weight for each cut
        model=random bias=selection selection_cuts=0.01,0.02,0.05,0.5 | at most 3
        model=random bias=pet selection_cuts=0.05 | no say here
        model=random favoured=negative | no say here
        model=common bias=pet tolerance=1e-12 | at least 1e-9
        """)
    void whatCannotBeCombinedIsRefusedWithTheReason(String values, String reason) {
        assertThatThrownBy(() -> json("meta", values, TABLE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aListOfBiasesGivesACurveAndAnEstimateForEach() {
        JsonNode result = json("meta", "model=common bias=none,selection,pet selection_cuts=0.05 omega=0.3", TABLE);
        assertThat(result.get("curves").findValuesAsText("label"))
                .containsExactly("bias none", "bias selection", "bias pet");
        assertThat(result.get("estimates").findValuesAsText("bias")).containsExactly("none", "selection", "pet");
        assertClose(first(result), first(json("meta", "model=common omega=0.3", TABLE)));
        assertThat(result.get("posteriors").findValues("bias_log_bf")).hasSize(2);
        assertThat(number(result, "/provenance/largest_integration_error")).isBetween(5e-7, 5e-6);
        assertThat(result.at("/conclusions/2").asText()).contains("allows for publication bias", "unadjusted");
    }

    @Test
    void theMirrorImageFavoursTheOtherDirection() {
        String mirrored = TABLE.replaceAll("(?m)^(\\w),", "$1,-");
        for (String bias : List.of("selection", "peese")) {
            String values = "model=common omega=0.3 bias=" + bias;
            JsonNode favoured = json("meta", values + " favoured=negative", mirrored);
            assertThat(first(favoured)).isCloseTo(first(json("meta", values, TABLE)), within(2e-6));
            assertThat(favoured.get("warnings")).isEmpty();
            assertThat(json("meta", values, mirrored).at("/warnings/0/code").asText())
                    .isEqualTo("against-favoured");
        }
    }

    @Test
    void aSlopeIsGivenInItsColumnsUnitAndKeepsItsSignInAnyOrder() {
        JsonNode slope =
                json("meta", "model=common moderator=dose omega=0.3", TABLE).at("/estimates/0");
        assertClose(number(slope, "/per_unit_median") * Math.sqrt(5.0 / 3), number(slope, "/median"));
        String values = "model=common moderator=arm alternative=greater omega=0.3";
        assertThat(first(json("meta", values + " order_by=se", TABLE)))
                .isCloseTo(first(json("meta", values, TABLE)), within(1e-6));
        assertThat(json("meta", "subgroups=arm omega=0.3", TABLE).get("notes").toString())
                .contains("moderator arm");
    }

    @Test
    @Tag("slow")
    void aStudyThatSaysNothingDoesNotUpsetTheCheckOfAnApproximation() {
        String table = "events1,n1,events2,n2,site\n0,20,0,20,a\n5,30,0,30,a\n9,40,4,40,b";
        assertThat(json("meta", "omega=0.3 model=multilevel nested_in=site", table)
                        .get("warnings")
                        .toString())
                .contains("poor-approximation");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "d,se,site\n0.5,0.2,a",
                "d,se,site\n0.5,0.2,a\n0.6,0.2,a\n0.7,0.2,a",
                "events1,n1,events2,n2,site\n0,20,0,20,a\n5,30,0,30,a\n9,40,4,40,b"
            })
    @Tag("exhaustive")
    void awkwardLiteraturesHaveAValue(String table) {
        for (String model : List.of("model=averaged bias=averaged", "model=multilevel nested_in=site")) {
            assertThat(first(json("meta", "omega=0.3 " + model, table))).isFinite();
        }
    }
}
