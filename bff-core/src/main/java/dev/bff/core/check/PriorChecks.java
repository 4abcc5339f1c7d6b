package dev.bff.core.check;

import com.google.common.collect.Lists;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import dev.bff.api.Values;
import dev.bff.core.internal.priors.Corners;
import dev.bff.core.internal.priors.DensityFeatures;
import dev.bff.core.internal.priors.NormalizedPrior;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A prior integrates to 1, and sits where it claims. */
final class PriorChecks {
    private static final double EVERYWHERE = Double.POSITIVE_INFINITY;

    private record Case(String name, Prior prior, Distribution distribution, double size) {}

    private PriorChecks() {}

    static void addTo(Checklist checklist, Prior family) {
        checklist.check(
                "integrates to 1",
                () -> cases(family)
                        .forEach(example -> Checklist.requireClose(
                                example.name + "the mass",
                                Checklist.integral(example.distribution, x -> 0, EVERYWHERE),
                                1,
                                1e-9)));
        checklist.check(
                "sits where it claims",
                () -> Lists.partition(cases(family), 2).forEach(pair -> {
                    if (pair.get(0).prior.dependsOnOmega()) {
                        pair.forEach(PriorChecks::requirePlacement);
                    } else {
                        requireSame(pair);
                    }
                }));
    }

    private static void requireSame(List<Case> pair) {
        for (double reach : List.of(0.1, 0.6, 2.1, 9.0)) {
            Checklist.requireClose(
                    pair.get(1).name + "the mass within " + reach + ", which ω is said not to move,",
                    Checklist.integral(pair.get(1).distribution, x -> 0, reach),
                    Checklist.integral(pair.get(0).distribution, x -> 0, reach),
                    1e-9);
        }
    }

    private static List<Case> cases(Prior family) {
        boolean signed = family.support() == Support.SIGNED;
        EffectScale scale = signed ? EffectScale.linear("check", "d", 3) : EffectScale.quadratic("check", "w", 30);
        double dimension = signed ? 1 : 3;
        var cases = new ArrayList<Case>();
        for (Values values :
                Checklist.examples(family, tried -> family.distribution(PriorRequest.of(tried, dimension), scale, 1))) {
            var request = PriorRequest.of(values, dimension);
            Prior prior = family.configured(values, family.support());
            for (double omega : List.of(0.2, 0.7)) {
                cases.add(new Case(
                        Checklist.describe(prior, values) + "at ω = " + omega + " ",
                        prior,
                        distribution(NormalizedPrior.of(prior, request), request, scale, omega),
                        scale.noncentrality(omega)));
            }
        }
        return cases;
    }

    private static Distribution distribution(Prior prior, PriorRequest request, EffectScale scale, double omega) {
        Distribution whole = prior.distribution(request, scale, omega);
        if (prior instanceof ScalePrior family && whole instanceof Distribution.Continuous density) {
            List<Double> corners = Corners.of(family.unitLogDensity(request));
            return density.withBreakpoints(corners.stream()
                    .flatMap(x -> Stream.of(-x * density.scale(), x * density.scale()))
                    .toList());
        }
        return whole instanceof Distribution.Continuous density
                ? DensityFeatures.of(density, scale.noncentrality(omega)).annotate(density)
                : whole;
    }

    private static void requirePlacement(Case example) {
        Prior prior = example.prior;
        Distribution distribution = example.distribution;
        double size = example.size;
        double total = Checklist.integral(distribution, x -> 0, EVERYWHERE);
        DoubleUnaryOperator moment = power ->
                Checklist.integral(distribution, x -> power * Math.log(Math.abs(x / size)), EVERYWHERE) / total;
        switch (prior.placement()) {
            case MODE -> requireMode(example);
            case MEDIAN ->
                Checklist.require(
                        Checklist.integral(distribution, x -> 0, size * (1 - 1e-6)) <= 0.5 * total
                                && Checklist.integral(distribution, x -> 0, size * (1 + 1e-6)) >= 0.5 * total,
                        example.name + "the median of |λ| is not λ(ω)");
            case MEAN ->
                Checklist.requireClose(example.name + "the mean of |λ| over λ(ω)", moment.applyAsDouble(1), 1, 1e-7);
            case STANDARD_DEVIATION ->
                Checklist.requireClose(example.name + "the mean of λ² over λ(ω)²", moment.applyAsDouble(2), 1, 1e-7);
            case SCALE ->
                Checklist.require(
                        prior.placementInWords().filter(String::isBlank).isEmpty(),
                        "its words for what ω is are blank");
        }
    }

    private static void requireMode(Case example) {
        double size = example.size;
        boolean highest;
        if (example.distribution instanceof Distribution.Continuous density) {
            highest = DoubleStream.concat(
                            DoubleStream.of(1 - 1e-4, 1 + 1e-4),
                            IntStream.range(-200, 200).mapToDouble(i -> (i + 0.5) / 20))
                    .allMatch(factor -> density.logDensity(size * factor) <= density.logDensity(size) + 1e-13);
        } else {
            var discrete = (Distribution.Discrete) example.distribution;
            highest = IntStream.range(0, discrete.points().size())
                    .anyMatch(i -> Math.abs(discrete.points().get(i) / size - 1) < 1e-12
                            && discrete.probabilities().get(i) >= Collections.max(discrete.probabilities()));
        }
        Checklist.require(highest, example.name + "the mode is not at λ(ω)");
    }
}
