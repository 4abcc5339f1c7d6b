package dev.bff.service;

import static dev.bff.service.Calls.first;
import static dev.bff.service.Calls.json;
import static dev.bff.service.Calls.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.LogSum;
import org.junit.jupiter.api.Test;

/** Numbers that other programs and papers print, each to its last digit. */
class PublishedNumbersTest {

    @Test
    void baymedr() {
        var trial = json(
                "curve",
                "t=3.313131091 n1=150 n2=180 prior=cauchy omega=0.7071067811865476 null_lower=-0.1 null_upper=0.1");
        assertThat(Math.exp(-first(trial))).isCloseTo(0.108721, within(5e-7));
        assertThat(trial.get("conclusions").toString()).contains("within ±0.1").doesNotContain("no effect");
    }

    @Test
    void bayesRep() {
        String table =
                "study,estimate,se\noriginal,0.226778691551,0.0755928946018\nreplication,0.184400291007,0.0497518595105";
        assertThat(Math.exp(-first(json("meta", "model=common given=original prior=normal omega=1e6", table))))
                .isCloseTo(0.00211057610414, within(1e-11));
    }

    @Test
    void ciCalibrate() {
        var posterior = json("posterior", "estimate=-0.19 se=0.05 prior=normal omega=2 support=10");
        assertThat(number(posterior, "/rows/0/support_lower")).isCloseTo(-0.27, within(0.005));
        assertThat(number(posterior, "/rows/0/support_upper")).isCloseTo(-0.11, within(0.005));
    }

    @Test
    void pingouin() {
        // A uniform correlation has this density in Fisher's z.
        Service service = OwnPrior.serving("own", (z, omega) -> -Math.log(2) - 2 * Math.log(Math.cosh(z)));
        assertThat(Math.exp(first(json(service, "curve", "test=correlation-exact r=0.1 n=83 prior=own omega=1", ""))))
                .isCloseTo(0.204, within(5e-4));
    }

    @Test
    void jasp() {
        // Beta(4, 2) on p, as a density of the log odds ratio against 0.2.
        Service service = OwnPrior.serving(
                "own",
                (effect, omega) ->
                        Math.log(20) + 4 * (effect + Math.log(0.25)) - 6 * LogSum.of(0, effect + Math.log(0.25)));
        assertThat(-first(json(service, "curve", "test=binomial statistic=58 n=100 p0=0.2 prior=own omega=1", "")))
                .isCloseTo(Math.log(4.32337507642424e-15), within(1e-9));
    }
}
