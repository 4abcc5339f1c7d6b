package dev.bff.stats;

import dev.bff.api.EffectScale;
import dev.bff.api.NaturalScale;
import java.util.List;

/** The effect scales of the built-in tests. The benchmarks are Cohen's conventions. */
final class EffectScales {
    static final String DEFAULT = "cohen";

    private static final String GROUPS = "the difference between independent groups' means, in standard deviations";

    private EffectScales() {}

    static List<EffectScale> oneSample(double n) {
        return List.of(cohensD(Math.sqrt(n), "the mean, or mean paired difference (d_z), in standard deviations"));
    }

    static List<EffectScale> twoSample(double n1, double n2) {
        double multiplier = Math.sqrt(n1 * n2 / (n1 + n2));
        double root = Math.sqrt(2);
        return List.of(
                standardizedDifference(multiplier),
                EffectScale.linear("published", "d/√2", multiplier * root)
                        .withMeaning("Cohen's d over √2, the scale on which the method was published")
                        .withBenchmarks(0.2 / root, 0.5 / root, 0.8 / root)
                        .withUsualHeterogeneity(0.15 / root));
    }

    static List<EffectScale> regression(double df) {
        return List.of(EffectScale.linear(DEFAULT, "partial Cohen's f", Math.sqrt(df))
                .withMeaning("the root of the variance that this predictor explains over the residual variance")
                .withBenchmarks(Math.sqrt(0.02), Math.sqrt(0.15), Math.sqrt(0.35)));
    }

    static List<EffectScale> correlation(double n) {
        return List.of(fishersZ(Math.sqrt(n - 3)));
    }

    static EffectScale fishersZ(double multiplier) {
        return EffectScale.linear(DEFAULT, "Fisher's z", multiplier)
                .withMeaning("atanh of the true correlation, which is close to the correlation when that is small")
                .withBenchmarks(FisherDesign.atanh(0.1), FisherDesign.atanh(0.3), FisherDesign.atanh(0.5))
                .withUsualHeterogeneity(0.075)
                .withMeasure(Measures.FISHERS_Z)
                .withNaturalScale(new NaturalScale("correlation", Math::tanh, FisherDesign::atanh));
    }

    static EffectScale logRatio(String ratio, double multiplier) {
        return withConventionsOfLogRatio(
                EffectScale.linear(DEFAULT, "log " + ratio, multiplier).asLogOf(ratio));
    }

    /** The usual heterogeneity of a log ratio is that of d, times π/√3, to three digits. */
    static EffectScale withConventionsOfLogRatio(EffectScale scale) {
        return scale.withUnitSd(EffectScale.UNIT_SD_OF_LOG_RATIO).withUsualHeterogeneity(0.272);
    }

    static EffectScale standardizedDifference(double multiplier) {
        return cohensD(multiplier, GROUPS);
    }

    static List<EffectScale> estimate(double standardError) {
        return List.of(EffectScale.linear(DEFAULT, "the estimate's unit", 1 / standardError)
                .withMeaning("the true value of the quantity estimated")
                .asUnspecified());
    }

    static List<EffectScale> chiSquared(double n, double df) {
        EffectScale w = EffectScale.quadratic(DEFAULT, "Cohen's w", n)
                .withMeaning("the root of the non-centrality per observation")
                .withBenchmarks(0.1, 0.3, 0.5);
        return List.of(w, perDf("rms", "RMS effect, w/√df", n * df, "Cohen's w over √df"));
    }

    static List<EffectScale> f(double n, double df1) {
        EffectScale f = EffectScale.quadratic(DEFAULT, "Cohen's f", n)
                .withMeaning("the root of the explained variance over the residual variance")
                .withBenchmarks(0.1, 0.25, 0.4);
        return List.of(
                f,
                perDf("rms", "RMS effect, f/√df1", n * df1, "Cohen's f over √df1"),
                perDf("half-rms", "f·√(2/df1)", n * df1 / 2, "Cohen's f times √(2/df1)"));
    }

    private static EffectScale perDf(String id, String unit, double multiplier, String meaning) {
        return EffectScale.quadratic(id, unit, multiplier).withMeaning(meaning);
    }

    private static EffectScale cohensD(double multiplier, String meaning) {
        return EffectScale.linear(DEFAULT, "Cohen's d", multiplier)
                .withMeaning(meaning)
                .withBenchmarks(0.2, 0.5, 0.8)
                .withUsualHeterogeneity(EffectScale.HETEROGENEITY_OF_D)
                .withMeasure(Measures.STANDARDIZED);
    }
}
