package dev.bff.core.check;

import dev.bff.api.Conditioning;
import dev.bff.api.CountDesign;
import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.Likelihood;
import dev.bff.api.Parameter;
import dev.bff.api.StatisticFamily;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import dev.bff.core.internal.text.Digits;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A statistic's likelihood ratio is that of a family of distributions, and has the shape that it declares. */
record StatisticChecks(TestStatistic test) {
    void addTo(Checklist checklist) {
        checklist.check(
                "has LR(0) = 1",
                () -> forEachLikelihood((name, likelihood) ->
                        Checklist.requireClose(name + "LR(0)", Math.exp(likelihood.logLikelihoodRatio(0)), 1, 1e-10)));
        checklist.check(
                "has a null distribution of mass 1",
                () -> forEachDesign((name, design) -> Checklist.requireClose(
                        name + "the mass",
                        Checklist.integral(design.nullDistribution(), x -> 0, Double.POSITIVE_INFINITY),
                        1,
                        1e-8)));
        checklist.check("has an LR with mean 1 under the null", () -> forEachDesign(this::requireUnitMean));
        checklist.check("has an LR with one peak", () -> forEachLikelihood(this::requireShape));
        test.family()
                .ifPresent(family -> checklist.check(
                        "is of the family that it names",
                        () -> forEachDesign((name, design) -> requireFamily(family, name, design))));
        test.conditioning()
                .ifPresent(conditioning -> checklist.check("has totals of mass 1", () -> requireTotals(conditioning)));
        if (test.support() == Support.SIGNED) {
            checklist.check(
                    "has a two-sided LR that averages the sides",
                    () -> forEachLikelihood(StatisticChecks::requireAverage));
        }
    }

    private static void requireFamily(StatisticFamily family, String name, Design design) {
        Checklist.require(
                family == StatisticFamily.Z || design.degreesOfFreedom().isPresent(),
                name + "its design has no degrees of freedom");
        Design named = family == StatisticFamily.Z
                ? Design.normal(List.of())
                : Design.student(design.degreesOfFreedom().orElseThrow(), List.of());
        for (double statistic : List.of(-1.0, 0.4, 2.5)) {
            Checklist.requireClose(
                    name + "log LR(1.5) at statistic = " + statistic,
                    design.likelihood(statistic).logLikelihoodRatio(1.5),
                    named.likelihood(statistic).logLikelihoodRatio(1.5),
                    1e-9);
        }
    }

    private void forEachDesign(BiConsumer<String, Design> check) {
        Checklist.examples(test, test::design)
                .forEach(values -> check.accept(Checklist.describe(test, values), test.design(values)));
    }

    private void forEachLikelihood(BiConsumer<String, Likelihood> check) {
        forEachDesign((name, design) -> typicalValues(design.nullDistribution())
                .forEach(x ->
                        check.accept(name + "at statistic = " + Digits.rounded(x, 4) + " ", design.likelihood(x))));
    }

    private static List<Double> typicalValues(Distribution distribution) {
        if (distribution instanceof Distribution.Continuous density) {
            return Stream.of(-2.0, -0.3, 0.1, 0.9, 3.0)
                    .map(y -> density.location() + y * density.scale())
                    .filter(x -> x > density.lower() && x < density.upper())
                    .toList();
        }
        List<Double> points = ((Distribution.Discrete) distribution).points();
        return IntStream.rangeClosed(0, 8)
                .mapToObj(i -> points.get(i * (points.size() - 1) / 8))
                .distinct()
                .toList();
    }

    private void requireUnitMean(String name, Design design) {
        for (double lambda : test.support() == Support.SIGNED ? List.of(-1.5, 0.5, 2.0) : List.of(0.5, 4.0)) {
            double mean = design instanceof CountDesign counts
                    ? counts.distributionAt(lambda).probabilities().stream()
                            .mapToDouble(p -> p)
                            .sum()
                    : Checklist.integral(
                            design.nullDistribution(),
                            x -> design.likelihood(x).logLikelihoodRatio(lambda),
                            Double.POSITIVE_INFINITY);
            Checklist.requireClose(name + "the mean of LR(" + lambda + ")", mean, 1, 1e-7);
        }
    }

    /** Only a ratio that declares one peak is held to that. Any ratio must be a number. */
    private void requireShape(String name, Likelihood likelihood) {
        boolean falling = false;
        double previous = Double.NEGATIVE_INFINITY;
        for (int step = test.support() == Support.SIGNED ? -200 : 0; step <= 200; step++) {
            double lambda = Math.sinh(step / 40.0);
            double value = likelihood.logLikelihoodRatio(lambda);
            Checklist.require(value < Double.POSITIVE_INFINITY, name + "log LR(" + lambda + ") is " + value);
            Checklist.require(
                    likelihood.shape() == Likelihood.Shape.ANY || !(falling && value > previous + 1e-9),
                    name + "it rises again at λ = " + Digits.rounded(lambda, 3));
            falling |= value < previous - 1e-9;
            previous = value;
        }
    }

    private static void requireAverage(String name, Likelihood likelihood) {

        for (double lambda : List.of(0.1, 1.0, 4.0, 20.0)) {
            Likelihood withoutOverride = value -> likelihood.logLikelihoodRatio(value);
            double expected = withoutOverride.logTwoSidedRatio(lambda);
            if (Double.isFinite(expected)) {
                Checklist.requireClose(
                        name + "its log at λ = " + lambda,
                        likelihood.logTwoSidedRatio(lambda),
                        expected,
                        1e-10 * (1 + Math.abs(expected)));
            }
        }
    }

    private void requireTotals(Conditioning conditioning) {
        double baseline = DoubleStream.of(0.3, 2, 30)
                .filter(conditioning.baseline()::allows)
                .findFirst()
                .orElse(1);
        Values values = Checklist.examples(test, test::design).get(0).with(conditioning.baseline(), baseline);
        for (Parameter size : test.sampleSizes()) {
            values = values.with(size, 30);
        }
        for (double effect : List.of(0.0, 0.4)) {
            Checklist.requireClose(
                    "at an effect of " + effect + " the mass",
                    conditioning.totals().apply(values, effect).probabilities().stream()
                            .mapToDouble(chance -> chance)
                            .sum(),
                    1,
                    1e-9);
        }
    }
}
