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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each option that chooses or reshapes rows gives the numbers of the table that one would have typed. */
class TableChoicesTest {
    private static final String POOL = "omega=0.5 model=common ";
    private static final String ARMS =
            "study,group,events,n\nA,drug,4,100\nB,Placebo,20,150\nA,placebo,11,98\nB,drug,9,140\n";

    private static double pooled(String values, String table) {
        return first(json("meta", POOL + values, table));
    }

    @Test
    void armsAreJoinedWithTheirOwnStudysControl() {
        assertClose(
                pooled("arm=group control=placebo alternative=less", ARMS),
                pooled("alternative=less", "events1,n1,events2,n2\n4,100,11,98\n9,140,20,150"));
        assertClose(
                pooled(
                        "arm=group control=0 alternative=greater",
                        "study,group,mean,sd,n\nA,0.0,4.4,1.4,32\nA,1,5.1,1.2,30"),
                first(json("curve", "omega=0.5 alternative=greater mean1=5.1 sd1=1.2 n1=30 mean2=4.4 sd2=1.4 n2=32")));
    }

    @Test
    void armsThatShareAControlAreDoubted() {
        JsonNode pool = json("meta", POOL + "arm=group control=placebo", ARMS + "A,double dose,2,95\n");

        assertThat(pool.get("studies")).hasSize(3);
        assertThat(pool.get("warnings").findValuesAsText("code")).contains("repeated-study");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        arm=group control=placebo ; A,placebo,3,50 ; second control arm
        arm=group control=placebo ; C,drug,3,50    ; Line 6
        arm=group control=placebo ; C,placebo,3,50 ; Line 6
        arm=group control=placebo ; A,low,3,50,7   ; more cells
        arm=group control=sham    ; ''             ; sham
        arm=group                 ; ''             ; go together
        where=study=Z             ; ''             ; No row meets
        where=study               ; ''             ; has no =
        decimal=dot               ; ''             ; dot
        encoding=klingon          ; ''             ; Unknown encoding
        sheet=1                   ; ''             ; no sheets
        """)
    void aChoiceThatCannotBeMetIsRefused(String values, String lastRow, String reason) {
        assertThatThrownBy(() -> pooled(values, ARMS + lastRow))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"outcome=death", "outcome!=pain", "dose=1|2.50", "dose!=NA"})
    void whereKeepsTheRowsThatMeetIt(String condition) {
        JsonNode pool = json(
                "meta",
                POOL + "where=" + condition,
                "t,n,outcome,dose\n2.1,30,Death,1.0\n9,40,pain,\n0.4,50,death,2.5");

        assertClose(first(pool), pooled("", "t,n\n2.1,30\n0.4,50"));
        assertThat(pool.get("notes").toString()).contains("passed over 1 row");
    }

    @Test
    void theDecimalMarkSettlesADoubtfulNumber() {
        String table = "t\tn\n1,204\t30";

        assertThatThrownBy(() -> pooled("", table)).hasMessageContaining("decimal");
        assertClose(pooled("decimal=comma", table), pooled("", "t,n\n1.204,30"));
        assertClose(pooled("decimal=point", table), pooled("", "t,n\n1204,30"));
    }

    @Test
    void aNamedTestYieldsToAPrintedResultOfAnotherKind() {
        JsonNode rows = json("batch", "test=t-two-sample omega=0.3", "result\nt(28) = 3.05\n\"F(2, 36) = 4.43\"");

        assertClose(number(rows, "/rows/0/log_bf10"), first(json("curve", "t=3.05 n1=15 n2=15 omega=0.3")));
        assertClose(
                number(rows, "/rows/1/log_bf10"),
                first(json("curve", "test=f statistic=4.43 df1=2 df2=36 n=39 omega=0.3")));
    }

    @Test
    void clustersMergeAsTheirGeneralizedMean() {
        // Two estimates of equal variance v and correlation ρ merge into their mean, with variance v (1 + ρ) / 2.
        assertClose(
                first(json(
                        "meta",
                        "model=random omega=0.3 cluster=paper within_correlation=0.28",
                        "estimate,se,paper\n0.2,0.1,a\n0.4,0.1,a\n0.1,0.2,b")),
                first(json("meta", "model=random omega=0.3", "estimate,se\n0.3,0.08\n0.1,0.2")));
        JsonNode ofT = json("meta", POOL + "cluster=paper within_correlation=0", "t,n,paper\n2,4000,a\n1,4000,a");

        assertThat(first(ofT)).isCloseTo(pooled("", "t,n\n2,4000\n1,4000"), within(0.05));
        assertThat(ofT.get("notes").toString()).contains("normal");
    }

    @Test
    void valuesThatContradictEachOtherAreNamed() {
        String means = "omega=0.5 mean1=5.1 sd1=1.2 n1=30 mean2=4.4 sd2=1.4 n2=32 t=";

        assertThat(json("curve", means + "2.11").get("warnings")).isEmpty();
        assertThat(json("curve", means + "3.11").at("/warnings/0/code").asText())
                .isEqualTo("inconsistent-values");
        assertThatThrownBy(() -> pooled("", "ai,bi,ci,di,n1i\n4,96,11,87,120")).hasMessageContaining("do not add up");
        assertThat(json("meta", "omega=0.5", "t,n,nu\n2,30,1\n2,40,9")
                        .at("/warnings/0/code")
                        .asText())
                .isEqualTo("unlike-hypotheses");
    }
}
