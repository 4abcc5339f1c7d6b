package dev.bff.poolings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Logarithms;
import dev.bff.api.Moderator;
import dev.bff.api.Parameter;
import dev.bff.api.PooledStudy;
import dev.bff.api.SubModel;
import dev.bff.api.Term;
import dev.bff.api.Unknown;
import dev.bff.api.Values;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which models the built-in poolings put together from their values, and what they refuse. */
class CompositionTest {
    private static final EffectScale D = EffectScale.linear("own", "d", 1).withUsualHeterogeneity(0.15);
    private static final List<PooledStudy> STUDIES = IntStream.range(0, 9)
            .<PooledStudy>mapToObj(i -> new NormalStudy(
                    0.2 + 0.1 * Math.sin(i),
                    0.1 + 0.02 * i,
                    Map.of(
                            "dose", "" + i * i % 7,
                            "twice", "" + 2 * (i * i % 7),
                            "arm", i % 2 == 0 ? "b" : "a",
                            "site", "" + (8 + i / 3),
                            "region", "r" + i % 3,
                            "row", "" + i,
                            "typo", i == 4 ? "4o" : "" + i)))
            .toList();

    /** Takes values as name=value, parted by spaces. */
    private static Combination combination(Variation variation, String settings) {
        Values values = Values.none();
        for (String setting : settings.split(" ")) {
            String[] pair = setting.split("=", 2);
            Parameter parameter = variation.parameters().stream()
                    .filter(one -> one.name().equals(pair[0]))
                    .findFirst()
                    .orElseThrow();
            values = parameter.isText()
                    ? values.withText(parameter, pair[1])
                    : values.with(
                            parameter,
                            parameter.choices().isEmpty()
                                    ? Double.parseDouble(pair[1])
                                    : parameter.choices().indexOf(pair[1]));
        }
        return new Composition(variation, values, D, STUDIES).combination();
    }

    private static SubModel averaged(Combination combination) {
        return combination.models().orElseThrow().apply(STUDIES).stream()
                .filter(model -> model.rivalFor().isEmpty())
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RANDOM     | moderator=dose,arm,region                  | tau
            MULTILEVEL | nested_in=site moderator=dose,arm bias=pet | tau between_share pet
            RANDOM     | moderator=dose bias=selection              | tau mean weight_one_sided_0.025_to_1
            """)
    void normalCoefficientsAreUnknownsOnlyUnderSelection(Variation variation, String settings, String unknowns) {
        assertThat(averaged(combination(variation, settings)).unknowns())
                .map(Unknown::name)
                .containsExactly(unknowns.split(" "));
    }

    @Test
    void theFirstModeratorIsTestedAndEveryTermCanBe() {
        Combination combination = combination(Variation.RANDOM, "moderator=arm,site,dose factor=site reference=arm=a");
        assertThat(combination.terms()).map(Term::name).containsExactly("arm", "site", "dose", "mean", "heterogeneity");
        assertThat(combination.moderator()).map(Moderator::groups).contains(List.of("a", "b"));
        Combination ofSite = combination.testing(combination.terms().get(1));
        assertThat(ofSite.tested().isSize()).isTrue();
        assertThat(ofSite.moderator()).map(Moderator::groups).contains(List.of("8", "9", "10"));
    }

    @Test
    void aFactorsGroupsHaveIndependentEffectsLessTheirMean() {
        var factor = new Moderator("site", List.of("a", "b", "c", "d"), 0, 1);
        for (int g = 0; g < 4; g++) {
            for (int h = 0; h < 4; h++) {
                double[] first = factor.columnsAt(g - 0.5);
                double[] second = factor.columnsAt(h - 0.5);
                assertThat(IntStream.range(0, 3)
                                .mapToDouble(j -> first[j] * second[j])
                                .sum())
                        .isCloseTo((g == h ? 1 : 0) - 0.25, within(1e-15));
            }
        }
    }

    @Test
    void aSelectedStudysLikelihoodIsDividedByItsChanceOfPublication() {
        Combination combination = combination(Variation.RANDOM, "moderator=arm reference=a bias=selection");
        double expected = 0;
        for (PooledStudy study : STUDIES) {
            double mean = 0.1 + (study.text("arm").equals("a") ? -0.15 : 0.15);
            double significant = Math.exp(Logarithms.logNormalBelow(
                    (mean - 1.959963984540054 * study.standardError()) / Math.hypot(study.standardError(), 0.2)));
            expected += study.blurred(0.2).applyAsDouble(mean)
                    + Math.log((study.statistic() > 1.96 ? 1 : 0.25) / (0.25 + 0.75 * significant));
        }
        assertThat(averaged(combination).logLikelihood().at(0.3, new double[] {0.2, 0.1, Math.log(4)}))
                .isCloseTo(expected, within(1e-11));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RANDOM     | moderator=dose,twice               | collinear-terms
            RANDOM     | moderator=row bias=pet             | collinear-terms
            RANDOM     | moderator=row factor=row           | too-many-terms
            RANDOM     | moderator=typo                     | conflicting-inputs
            RANDOM     | moderator=dose factor=site         | conflicting-inputs
            RANDOM     | moderator=dose,nothing             | unknown-name
            RANDOM     | moderator=dose tested=arm          | unknown-name
            RANDOM     | moderator=region reference=r1      | conflicting-inputs
            RANDOM     | moderator=region bias=selection    | conflicting-inputs
            RANDOM     | moderator=dose bias=averaged       | conflicting-inputs
            MULTILEVEL | nested_in=site bias=selection      | conflicting-inputs
            MULTILEVEL | moderator=dose                     | missing-input
            COMMON     | tested=heterogeneity               | conflicting-inputs
            AVERAGED   | tested=heterogeneity               | conflicting-inputs
            """)
    void whatCannotBeAnsweredIsRefused(Variation variation, String settings, String code) {
        assertThatThrownBy(() -> combination(variation, settings))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        fault -> assertThat(fault.message().code()).isEqualTo(code));
    }
}
