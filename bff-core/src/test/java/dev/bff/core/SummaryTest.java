package dev.bff.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.api.Integral;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryTest {
    private static Summary summary(String words) {
        return Reference.analysis(words).study().summary();
    }

    private static void assertCrossings(Summary summary, double level, double tolerance, double... expected) {
        double[] found = summary.crossings().stream()
                .filter(point -> Math.abs(point.logBf10() - level) < 1e-12)
                .mapToDouble(Point::omega)
                .toArray();
        assertThat(found).containsExactly(expected, within(tolerance));
    }

    @Test
    void thePapersZExample() {
        Summary inverse = summary("test z-one-sample z 1 n 100 nu 1");
        assertCrossings(inverse, -1, 5e-5, 0.1232);
        assertCrossings(inverse, -3, 5e-5, 0.3195);
        assertCrossings(inverse, -5, 5e-5, 0.4985);
        Summary cauchy = summary("test z-one-sample z 1 n 1 prior cauchy");
        assertCrossings(cauchy, -1, 5e-4, 3.048);
        assertCrossings(cauchy, -3, 5e-3, 26.35);
    }

    @Test
    void thePapersTExample() {
        String design = "test t-two-sample n1 15 n2 15 ";
        Point top = summary(design + "t 3.0469 effect_scale published").maximum();
        assertThat(Math.exp(top.logBf10())).isCloseTo(24.12, within(5e-3));
        assertThat(top.omega()).isCloseTo(0.682, within(5e-4));
        assertThat(summary(design + "t 3.0469").maximum().omega()).isCloseTo(0.965, within(5e-4));
        assertCrossings(summary(design + "t 0 effect_scale published"), -Math.log(100), 5e-4, 0.829);
    }

    @Test
    void thePapersChiSquaredExample() {
        // With n = 1, ω is the root of the non-centrality.
        assertCrossings(summary("test chi2 df 5 n 1 statistic 4.35"), -Math.log(100), 6e-4, Math.sqrt(20.88));
        assertCrossings(summary("test chi2 df 5 n 600 statistic 4.35"), -Math.log(100), 5e-4, 0.187);
        assertCrossings(
                summary("test chi2 df 5 n 1 statistic 15.086"),
                Math.log(10),
                2e-4,
                Math.sqrt(5.074),
                Math.sqrt(10.096));
        assertCrossings(
                summary("test chi2 df 5 n 100 effect_scale rms statistic 15.086"), Math.log(10), 5e-4, 0.101, 0.142);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.05, 2.5, 12, 300})
    void theMaximumHasNineDigitsWhereItIsKnownExactly(double z) {
        // Under a normal prior the maximum is at n ω² = z² − 1.
        Point top = Reference.analysis("test z-one-sample n 50 prior normal z " + z)
                .study()
                .maximum();
        assertThat(top.omega() / Math.sqrt((z * z - 1) / 50)).isCloseTo(1, within(1e-9));
        assertThat(top.logBf10()).isCloseTo((z * z - 1) / 2 - Math.log(z), within(1e-9 * z * z));
    }

    @Test
    void aCurveThatNeverRisesHasItsMaximumAtZero() {
        assertThat(summary("test t-one-sample t 0.9 n 30").maximum()).isEqualTo(new Point(0, 0));
        assertThat(summary("test t-one-sample t 9 n 30 alternative less").maximum())
                .isEqualTo(new Point(0, 0));
        assertThat(summary("test t-one-sample t 1.1 n 30 prior cauchy").maximum())
                .isEqualTo(new Point(0, 0));
    }

    @Test
    void theSummaryDoesNotDependOnTheGrid() {
        Study study = Reference.analysis("test f statistic 4.43 df1 2 df2 36").study();
        Summary narrow = study.curve(Grid.of(7)).summary();
        assertThat(narrow.maximum()).isEqualTo(study.curve().summary().maximum());
        assertThat(narrow.crossings())
                .isEqualTo(study.curve().summary().crossings())
                .hasSizeGreaterThan(7);
        narrow.crossings()
                .forEach(point -> assertThat(study.logBf10(point.omega())).isCloseTo(point.logBf10(), within(1e-9)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"z 3 n 10", "z 3 n 100000000", "z 400 n 1000", "z -4 n 50 prior shifted-t width 0.1"})
    void theDefaultRangeShowsThePeakAndTheFall(String words) {
        Curve curve = Reference.analysis("test z-one-sample " + words).study().curve();
        Point top = curve.summary().maximum();
        assertThat(Math.abs(top.omega()) / curve.summary().defaultGrid().max()).isBetween(0.05, 0.5);
        assertThat(curve.points().get(curve.points().size() - 1).logBf10()).isLessThan(top.logBf10() - 3);
    }

    @Test
    void aCurveEvaluatesTheLikelihoodOnce() {
        Study study = Reference.analysis("test t-two-sample t 2.5 n1 50 n2 50").study();
        long few = study.integrals(Grid.range(0.01, 1, 0.11)).stream()
                .mapToLong(Integral::evaluations)
                .sum();
        long many = study.integrals(Grid.range(0.01, 1, 0.0001)).stream()
                .mapToLong(Integral::evaluations)
                .sum();
        assertThat(many).isPositive().isLessThan(Math.min(400, few + 100));
    }

    @Test
    void aSearchThatFailsLeavesTheValuesThatWereAskedFor() {
        var fussy =
                new Stubs.Skewed(exact -> new Integral(exact.logValue(), exact.logValue() > 0 ? exact.error() : 1, 0));
        Analysis analysis =
                Stubs.engineWith(fussy).test("z-one-sample").prior("normal").with(Map.of("statistic", 3, "n", 30));
        Curve curve = analysis.integrator("skewed").study().curve(Grid.of(0.2, 0.5));

        assertThat(curve.summary().failure())
                .hasValueSatisfying(reason -> assertThat(reason).contains("skewed"));
        assertThat(curve.summary().maximum().omega()).isEqualTo(0.5);
        assertThat(curve.summary().maximum().logBf10())
                .isCloseTo(analysis.study().logBf10(0.5), within(1e-9));
    }

    @Test
    void aNullSetInJavaReplacesTheOneBefore() {
        Analysis analysis = Reference.ENGINE
                .test("z-one-sample")
                .prior("normal")
                .with(Map.of("statistic", 3, "n", 25, "null_upper", 0.1));

        // About a null of 0.2, z = 3 is 2 standard errors away; at ω = 0.2 the prior doubles its variance.
        assertThat(analysis.nullHypothesis(new NullHypothesis.Value(0.2))
                        .study()
                        .logBf10(0.2))
                .isCloseTo(1 - Math.log(2) / 2, within(1e-10));
        assertThat(analysis.nullHypothesis(new NullHypothesis.Distributed("normal", 0.2))
                        .study()
                        .logBf10(0.2))
                .isCloseTo(0, within(1e-10));
    }
}
