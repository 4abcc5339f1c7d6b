package dev.bff.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each measure gives the estimate and the variance that metafor 3.8's escalc gives, and is refused where it would mislead. */
class MeasuresTest {
    private static final double Z = 1.959963984540054;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   measure=rr events1=4 n1=123 events2=11 n2=139 | -0.88931133392 | 0.325584765004
   measure=RR ai=0 bi=116 ci=3 di=114 | -1.93739945939 | 2.268692700896
   measure=risk-difference test=two-by-two events1=4 n1=123 events2=11 n2=139 | -0.0466163654442 | 0.000780068664856
   measure=rd events1=0 n1=116 events2=3 n2=117 | -0.0253875126756 | 0.000280278407138
   measure=md mean1=55 sd1=47 n1=155 mean2=75 sd2=64 n2=156 | -20 | 40.5080231596
   measure=rom mean1=55 sd1=47 n1=155 mean2=75 sd2=64 n2=156 | -0.310154928304 | 0.00937908326061
   measure=md mean1=55 sd1=12 mean2=49 sd2=15 n=20 pair_correlation=0.6 | 6 | 7.65
   measure=rom test=paired mean1=55 sd1=12 mean2=49 sd2=15 n=20 pair_correlation=0.6 | 0.115512887122 | 0.00305829182744
   """)
    void theEstimateIsThatOfEscalc(String values, double estimate, double variance) {
        JsonNode json = Calls.json("curve", values + " omega=0.1");
        assertThat(Calls.number(json, "/estimates/0/effect")).isCloseTo(estimate, within(1e-6 * Math.sqrt(variance)));
        assertThat(Calls.number(json, "/estimates/0/upper_95"))
                .isCloseTo(estimate + Z * Math.sqrt(variance), within(1e-8));
        Calls.assertClose(
                Calls.first(json),
                Calls.first(Calls.json("curve", "estimate=" + estimate + " variance=" + variance + " omega=0.1")));
    }

    @Test
    void aTableOfEstimatesMayNameBothItsTestAndItsMeasure() {
        String table = "yi,vi\n-20,40\n-2,2\n-55,15\n";
        String values = "measure=md unit_sd=30 model=random omega=15";
        Calls.assertClose(
                Calls.first(Calls.json("meta", values + " test=estimate", table)),
                Calls.first(Calls.json("meta", values, table)));
    }

    @Test
    void pairedMeansGiveTheTOfTheirDifferences() {
        Calls.assertClose(
                Calls.first(Calls.json("curve", "mean1=55 sd1=12 mean2=49 sd2=15 n=20 pair_correlation=0.6 omega=0.5")),
                Calls.first(Calls.json("curve", "t=" + 6 / Math.sqrt(7.65) + " n=20 omega=0.5")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   curve | measure=rr odds_ratio=0.8 se=0.1 | conflicting-inputs
   curve | measure=md t=2 n=30 test=correlation | conflicting-inputs
   curve | measure=rom mean1=-1 sd1=1 n1=9 mean2=2 sd2=1 n2=9 | not-allowed
   curve | measure=rr events1=12 n1=10 events2=1 n2=10 | conflicting-inputs
   curve | measure=weight t=2 n=30 | unknown-name
   curve | hazard_ratio=0.8 se=0.1 omega=-1 omega_scale=natural | not-allowed
   curve | hazard_ratio=0.8 se=0.1 omega=0.8 omega_scale=natural alternative=greater | conflicting-inputs
   curve | successes=30 n=50 omega=0.6 omega_scale=natural | unclear-measure
   curve | hazard_ratio=0.8 se=0.1 omega_scale=natural | unused-input
   plan  | measure=rr test=two-by-two n1=50 n2=50 omega=0.5 true_effect=0.5 | conflicting-inputs
   """)
    void whatWouldMisleadIsRefused(String command, String values, String code) {
        assertThat(Calls.refusal(command, values, "")).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   hazard_ratio=0.7 se=0.1 | 0.8 | 0.22314355131420976
   hazard_ratio=0.7 se=0.1 prior=shifted-normal width=0.1 | 0.8 | -0.22314355131420976
   r=0.4 n=50 | 0.3 | 0.30951960420311175
   r=0.4 n=50 null_value=0.1 | 0.3 | 0.20951960420311175
   successes=30 n=50 measure=proportion | 0.6 | 0.4054651081081644
   t=2 n=30 | 0.4 | 0.4
   """)
    void aNaturalOmegaIsConverted(String values, double stated, double omega) {
        Calls.assertClose(
                Calls.first(Calls.json("curve", values + " omega_scale=natural omega=" + stated)),
                Calls.first(Calls.json("curve", values + " omega=" + omega)));
    }

    @ParameterizedTest
    @CsvSource({"meta, /curves/0/points/0/log_bf10", "batch, /rows/1/log_bf10", "monitor, /rows/1/log_bf10"})
    void soItIsForATable(String command, String path) {
        String table = "r,n\n0.2,30\n0.35,70";
        Calls.assertClose(
                Calls.number(Calls.json(command, "omega=0.3 omega_scale=natural", table), path),
                Calls.number(Calls.json(command, "omega=0.30951960420311175", table), path));
    }

    @Test
    void theSizeOfAnObservationFollowsFromTheGroupsSizesOrMustBeGiven() {
        String sized = "yi,sei,n1,n2\n4,2,50,50\n1,1,100,300\n6,3,20,20";
        double unitSd = Math.sqrt((25 + 75 + 10) / (1 / 4.0 + 1 + 1 / 9.0));
        String bare = sized.replace("n1,n2", "foo,bar");
        Calls.assertClose(
                Calls.first(Calls.json("meta", "measure=md model=random omega=3", sized)),
                Calls.first(Calls.json("meta", "model=random omega=3 heterogeneity_scale=" + 0.15 * unitSd, bare)));
        Calls.assertClose(
                Calls.first(Calls.json("meta", "measure=md model=random omega=3", sized)),
                Calls.first(Calls.json("meta", "measure=md model=random omega=3 unit_sd=" + unitSd, bare)));
        assertThat(Calls.refusal("meta", "measure=md model=random", bare)).isEqualTo("missing-input");
    }

    @Test
    void aColumnNamedMeasureIsNoInput() {
        Calls.assertClose(
                Calls.first(Calls.json("meta", "omega=0.3", "measure,d,se\nanxiety,0.3,0.1")),
                Calls.first(Calls.json("meta", "omega=0.3", "d,se\n0.3,0.1")));
    }

    @Test
    void aProportionHasItsMarginsAsProportions() {
        JsonNode json = Calls.json(
                "curve",
                "successes=30 n=50 measure=proportion prior=normal omega=1 null_lower=0.45 null_upper=0.55 null_scale=natural");
        assertThat(Math.exp(Calls.first(json))).isCloseTo(0.59, within(0.005));
        assertThat(json.at("/conclusions/0").asText()).contains("observed proportion is 0.6 ");
        assertThat(Calls.codes(Calls.json("curve", "estimate=0.6 se=0.05 measure=proportion")))
                .containsExactly("unclear-measure");
    }

    /** The ends are those of R's fisher.test, which finds its root only to about 1e-3, and binom.test. */
    @Test
    void anEmptyCellHasTheExactInterval() {
        assertThat(Math.exp(Calls.number(
                        Calls.json("curve", "events1=0 n1=116 events2=3 n2=117"), "/estimates/0/upper_95")))
                .isCloseTo(2.4286, within(2e-3));
        double logit = Calls.number(Calls.json("curve", "successes=10 n=10"), "/estimates/0/lower_95");
        assertThat(1 / (1 + Math.exp(-logit))).isCloseTo(0.691502892181, within(1e-9));
    }
}
