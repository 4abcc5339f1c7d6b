package dev.bff.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

/** Identities between tests and priors, and the closed forms of the moment priors. */
class IdentitiesTest {
    private static double logBf(String words, double statistic, double omega) {
        return Reference.analysis(words).with("statistic", statistic).study().logBf10(omega);
    }

    private static void assertSame(double value, double expected) {
        assertThat(value).isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
    }

    /** Sums 1F1(a; c; x), or 2F1(a, b; c; x) if b is positive. Every term is positive here. */
    private static double logHypergeometric(double a, double b, double c, double x) {
        double sum = 1;
        double term = 1;
        for (int j = 0; term > 1e-18 * sum; j++) {
            term *= (a + j) * (b > 0 ? b + j : 1) * x / ((c + j) * (j + 1));
            sum += term;
        }
        return Math.log(sum);
    }

    @Property(seed = "1", tries = 300, edgeCases = EdgeCasesMode.NONE)
    void twoSidedZAndTAreChiSquaredAndFAtTheSquare(
            @ForAll @DoubleRange(min = -40, max = 40) double x,
            @ForAll @DoubleRange(min = 0.01, max = 3) double omega,
            @ForAll @DoubleRange(min = 0.5, max = 30) double nu,
            @ForAll @IntRange(min = 2, max = 100_000) int n) {
        // Equal τ puts the inverse-gamma mode at (ν + 1) / (ν + 2) of the squared inverse-moment mode.
        double squared = omega * Math.sqrt((nu + 1) / (nu + 2));
        String shared = " nu " + nu + " n " + n;
        assertSame(logBf("test z-one-sample" + shared, x, omega), logBf("test chi2 df 1" + shared, x * x, squared));
        assertSame(
                logBf("test t-one-sample" + shared, x, omega),
                logBf("test f df1 1 df2 " + (n - 1) + shared, x * x, squared));
    }

    @Property(seed = "2", tries = 300, edgeCases = EdgeCasesMode.NONE)
    void theSidesAverageAndMirror(
            @ForAll @DoubleRange(min = -40, max = 40) double t,
            @ForAll @DoubleRange(min = 0.01, max = 3) double omega,
            @ForAll @IntRange(min = 2, max = 5000) int n,
            @ForAll @IntRange(max = 4) int prior) {
        String words = "test t-one-sample n " + n + " prior "
                + List.of("inverse-moment", "normal-moment", "cauchy", "normal", "point")
                        .get(prior);
        double greater = logBf(words + " alternative greater", t, omega);
        double less = logBf(words + " alternative less", t, omega);
        assertSame(
                Math.max(greater, less) + Math.log1p(Math.exp(-Math.abs(greater - less))) - Math.log(2),
                logBf(words, t, omega));
        assertSame(logBf(words + " alternative less", -t, omega), greater);
    }

    @Property(seed = "3", tries = 300, edgeCases = EdgeCasesMode.NONE)
    void normalMomentHasItsClosedForms(
            @ForAll @DoubleRange(min = -8, max = 8) double x,
            @ForAll @DoubleRange(min = 0.01, max = 2) double omega,
            @ForAll @DoubleRange(min = 1, max = 10) double r,
            @ForAll @IntRange(min = 3, max = 500) int n) {
        double v = n * omega * omega / (2 * r);
        double front = -(r + 0.5) * Math.log1p(v);
        String shared = " prior normal-moment moment_order " + r + " n " + n;
        assertSame(
                logBf("test z-one-sample" + shared, x, omega),
                front + logHypergeometric(r + 0.5, 0, 0.5, x * x * v / (2 * (1 + v))));
        assertSame(
                logBf("test t-one-sample" + shared, x, omega),
                front + logHypergeometric(r + 0.5, n / 2.0, 0.5, x * x * v / ((n - 1 + x * x) * (1 + v))));
    }

    @Property(seed = "4", tries = 300, edgeCases = EdgeCasesMode.NONE)
    void gammaHasItsClosedForms(
            @ForAll @DoubleRange(min = 0, max = 20) double x,
            @ForAll @DoubleRange(min = 0.01, max = 2) double omega,
            @ForAll @DoubleRange(min = 1, max = 10) double r,
            @ForAll @IntRange(min = 1, max = 12) int k,
            @ForAll @IntRange(min = 5, max = 500) int m) {
        double a = k / 2.0 + r;
        double v = 100 * omega * omega / (2 * (a - 1));
        double front = -a * Math.log1p(v);
        String shared = " prior gamma n 100 moment_order " + r;
        assertSame(
                logBf("test chi2 df " + k + shared, x, omega),
                front + logHypergeometric(a, 0, k / 2.0, x * v / (2 * (1 + v))));
        assertSame(
                logBf("test f df1 " + k + " df2 " + m + shared, x, omega),
                front + logHypergeometric(a, (k + m) / 2.0, k / 2.0, k * x * v / ((1 + v) * (m + k * x))));
    }
}
