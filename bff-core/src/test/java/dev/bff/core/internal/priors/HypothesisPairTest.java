package dev.bff.core.internal.priors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Code;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Placement;
import dev.bff.api.PriorRequest;
import dev.bff.api.Values;
import dev.bff.core.Alternative;
import dev.bff.core.NullHypothesis;
import dev.bff.core.PluginException;
import dev.bff.core.Stubs;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** A normal prior has closed forms for its median and its parts, against which placing and splitting are checked. */
class HypothesisPairTest {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** A design in which λ = 4ω. */
    private static final EffectScale SCALE = EffectScale.linear("unit", "d", 4);

    private static PlacedPrior normal(boolean byMedian) {
        var prior = new Stubs.Unit("bell", Placement.STANDARD_DEVIATION, NORMAL::logDensity);
        return new PlacedPrior(prior, PriorRequest.of(Values.none(), 1), byMedian);
    }

    private static double density(PlacedPrior.Cut cut, double lambda) {
        return Math.exp(((Distribution.Continuous) cut.distribution()).logDensity(lambda));
    }

    @Test
    void placingByTheMedianStretchesThePriorByItsQuartile() {
        assertThat(normal(false).stretch()).isEqualTo(1);
        assertThat(normal(true).stretch()).isCloseTo(1 / NORMAL.inverseCumulativeProbability(0.75), within(1e-10));
    }

    @Test
    void oneSideHasTwiceTheDensity() {
        double whole = density(
                HypothesisPair.of(normal(false), SCALE, Alternative.TWO_SIDED).alternativeAt(0.5), 1);
        assertThat(whole).isCloseTo(NORMAL.density(0.5) / 2, within(1e-12));
        HypothesisPair greater = HypothesisPair.of(normal(false), SCALE, Alternative.GREATER);
        assertThat(density(greater.alternativeAt(0.5), 1)).isCloseTo(2 * whole, within(1e-12));
        assertThat(greater.isSymmetric()).isFalse();
    }

    @Test
    void anIntervalSplitsThePriorIntoPartsOfMassOne() {
        HypothesisPair pair = HypothesisPair.of(normal(false), SCALE, Alternative.TWO_SIDED)
                .against(new NullHypothesis.Interval(-0.1, 0.25), null);
        double inside = NORMAL.probability(-0.2, 0.5);
        assertThat(Math.exp(pair.nullAt(0.5).logShare())).isCloseTo(inside, within(1e-11));
        assertThat(density(pair.alternativeAt(0.5), 3))
                .isCloseTo(NORMAL.density(1.5) / 2 / (1 - inside), within(1e-11));
        assertThat(pair.isAlternative(0.2, 0.5)).isFalse();
        assertThat(pair.isAlternative(-0.2, 0.5)).isTrue();
    }

    @Test
    void anIntervalOnTheExcludedSideIsRefused() {
        HypothesisPair greater = HypothesisPair.of(normal(false), SCALE, Alternative.GREATER);
        assertThatThrownBy(() -> greater.against(new NullHypothesis.Interval(-0.3, -0.1), null))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        fault -> assertThat(fault.message().is(Code.EMPTY_HYPOTHESIS))
                                .isTrue());
    }

    @Test
    void aDensityWhoseMassIsNotOneIsBlamedOnItsPlugIn() {
        var doubled = new Stubs.Unit("doubled", Placement.SCALE, x -> NORMAL.logDensity(x) + Math.log(2));
        assertThatThrownBy(() -> new PlacedPrior(doubled, PriorRequest.of(Values.none(), 1), false))
                .isInstanceOf(PluginException.class);
    }
}
