package dev.bff.service;

import static dev.bff.service.Calls.example;
import static dev.bff.service.Calls.first;
import static dev.bff.service.Calls.json;
import static dev.bff.service.Calls.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

/** Moderators, their terms and lists of scales, as a request gives them. */
class TermsTest {
    private static final String BCG = example("bcg-moderators.csv");
    private static final String MODEL = "model=random omega=0.3 moderator=latitude,allocation";

    @Test
    void aListOfTestedTermsOverlaysTheCurvesWhoseValuesOneTableHas() {
        JsonNode json = json("meta", MODEL + " tested=mean,latitude,allocation,heterogeneity", BCG);
        assertThat(json.at("/terms").findValuesAsText("term"))
                .containsExactly("mean", "latitude", "allocation", "heterogeneity");
        for (int i = 0; i < 4; i++) {
            assertThat(json.at("/curves/" + i + "/tested")).isEqualTo(json.at("/terms/" + i + "/term"));
            assertThat(json.at("/terms/" + i + "/log_bf10").asDouble())
                    .isCloseTo(json.at("/curves/" + i + "/points/0/log_bf10").asDouble(), within(1e-6));
        }
        assertThat(json.at("/group_means").findValuesAsText("group"))
                .containsExactly("alternate", "random", "systematic");
        assertThat(json.at("/terms/1/per_unit_median").asDouble() * 14.4431)
                .isCloseTo(json.at("/terms/1/median").asDouble(), within(1e-4));
    }

    @Test
    void aRowWithoutItsModeratorIsRefusedOrSkipped() {
        String gap = BCG.replace(",44,1948,", ",NA,1948,");
        assertThat(refusal("meta", MODEL, gap)).isEqualTo("missing-input");
        JsonNode skipped = json("meta", MODEL + " skip_invalid", gap);
        assertThat(skipped.at("/left_out")).hasSize(1);
        assertThat(json("meta", "skip_invalid", "study,d,se\nA,0.4,0.2\nB,,\nC,0.2,0.1\n")
                        .at("/left_out"))
                .hasSize(1);
        assertThat(first(skipped)).isEqualTo(first(json("meta", MODEL, BCG.replaceFirst("Aronson.*\n", ""))));
    }

    @Test
    void mergedClustersKeepTheModeratorsOnWhichTheirRowsAgree() {
        String table = example("recidivism.csv");
        assertThat(json("meta", "model=random omega=0.2 moderator=published cluster=paper bias=pet", table)
                        .at("/terms"))
                .hasSize(3);
        assertThat(refusal("meta", "model=random omega=0.2 moderator=year,offence cluster=paper", table))
                .isEqualTo("cannot-merge");
    }

    @Test
    void aScaleTakesARangeAndADecimalCommaStaysOne() {
        JsonNode range = json("meta", "model=random omega=0.3 heterogeneity_scale=0.1:0.8:0.1", BCG);
        assertThat(range.at("/curves")).hasSize(8);
        assertThat(range.at("/curves/2/heterogeneity_scale").asDouble()).isEqualTo(0.3);
        assertThat(range.at("/curves/2/points"))
                .isEqualTo(json("meta", "model=random omega=0.3 heterogeneity_scale=0,3", BCG)
                        .at("/curves/0/points"));
    }

    @Test
    void aSettingThatHasNoSayIsRefused() {
        for (String settings : new String[] {
            "moderator_scale=1",
            "terms",
            "heterogeneity_prior=half-normal heterogeneity_shape=2",
            "tested=heterogeneity heterogeneity_scale=1"
        }) {
            assertThat(refusal("meta", "model=random omega=0.3 " + settings, BCG))
                    .as(settings)
                    .isEqualTo("unused-input");
        }
    }

    @Test
    void theProvenanceSaysWhichRuleDidWhat() {
        JsonNode integrals = json("meta", "model=random omega=0.3 inner_integrator=gauss-kronrod", BCG)
                .at("/provenance/integrals");
        assertThat(integrals.at("/effect").asText()).isEqualTo("trapezoid");
        assertThat(integrals.at("/first_two_unknowns").asText()).isEqualTo("gauss-kronrod");
        assertThat(refusal("meta", "model=common inner_integrator=gauss-kronrod", BCG))
                .isEqualTo("unused-input");
    }
}
