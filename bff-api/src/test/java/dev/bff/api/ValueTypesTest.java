package dev.bff.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ValueTypesTest {
    private static Distribution.Continuous normal(double mean, double sd) {
        return Distribution.continuous(mean, sd, x -> -(x * x + Math.log(2 * Math.PI)) / 2);
    }

    @Test
    void aParameterChecksItsDomainAndNamesItself() {
        Parameter size = Parameter.count("n", "the size").atLeast(2).below(10);
        assertThat(DoubleStream.of(1, 2, 2.5, 9, 10, Double.NaN).filter(size::allows))
                .containsExactly(2.0, 9.0);
        assertThatThrownBy(() -> size.check(2.5))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        refusal -> assertThat(refusal.input()).contains("n"))
                .hasMessageContainingAll("2.5", "whole");
        assertThat(List.of(size, size.optional(), size.withDefault(3)))
                .map(Parameter::isRequired)
                .containsExactly(true, false, false);
    }

    @Test
    void valuesAreImmutable() {
        Parameter side = Parameter.choice("side", "a side", "left", "right");
        Values chosen = Values.none().with(side, 1).assuming("It is so.");
        assertThat(chosen.choice(side)).isEqualTo("right");
        assertThat(chosen.assumptions()).containsExactly("It is so.");
        assertThat(Values.none().has(side)).isFalse();
    }

    @Test
    void eachDoorSpellsAMentionedInput() {
        Message message = Message.of("missing-input", "Give {{true_effect}}.")
                .inColumn("d")
                .onLine(3);
        assertThat(message.text()).isEqualTo("Line 3, column d: Give true_effect.");
        assertThat(message.text(name -> "<" + name + ">")).endsWith("Give <true_effect>.");
    }

    @Test
    void logSumsNeitherOverflowNorGiveNaN() {
        assertThat(LogSum.of(1000, 1000, 1000)).isCloseTo(1000 + Math.log(3), within(1e-12));
        assertThat(LogSum.of(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY))
                .isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void aMixtureHasItsPartsDensityAndPeaks() {
        var mixture = Distribution.mixture(List.of(0.3, 0.7), List.of(normal(0, 0.05), normal(40, 2)));
        assertThat(mixture.logDensity(41))
                .isCloseTo(Math.log(0.7) + normal(40, 2).logDensity(41), within(1e-12));
        assertThat(mixture.peaks()).map(Peak::location).contains(40.0);
        assertThatThrownBy(() -> Distribution.mixture(List.of(0.3, 0.3), List.of(normal(0, 1), normal(1, 1))))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void countsWithoutEndAreListedWhereTheyMatter() {
        Distribution.Discrete geometric =
                Distribution.counts(0, Long.MAX_VALUE, count -> (count + 1.0) * Math.log(0.5));
        assertThat(geometric.points()).startsWith(0.0, 1.0).hasSizeBetween(50, 200);
        assertThat(geometric.probabilities().stream().mapToDouble(p -> p).sum()).isCloseTo(1, within(1e-14));
    }

    @Test
    void theLogOfOnePlusANumberIsRightAtBothEnds() {
        assertThat(Logarithms.log1p(1e-300)).isEqualTo(1e-300);
        assertThat(Logarithms.log1p(Double.POSITIVE_INFINITY)).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(Logarithms.log1p(-1)).isEqualTo(Double.NEGATIVE_INFINITY);
    }
}
