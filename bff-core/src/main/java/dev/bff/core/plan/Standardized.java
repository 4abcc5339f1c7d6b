package dev.bff.core.plan;

import dev.bff.api.Code;
import dev.bff.api.Conditioning;
import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.core.Model;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A look's statistic as a z or a t. Its <em>place</em> is z itself, or √df asinh(t / √df), in which even a t of one df has a density that is about
 * 1 wide and has exponential tails.
 *
 * @param df infinite for z
 */
record Standardized(Model model, double df, double standardError) {
    /** Places whose density is below this in log hold under 1e-10 of the statistic's distribution. */
    private static final double DEPTH = 23;

    static Standardized of(Model model, double effect) {
        double unit = model.effectScale().effect(1);
        OptionalDouble df = model.design().degreesOfFreedom();
        if (df.isPresent() || model.test().family().isPresent()) {
            return new Standardized(model, df.orElse(Double.POSITIVE_INFINITY), unit);
        }
        double error = errorOf(model, effect);
        if (Double.isInfinite(error)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    "looks",
                    "The first look is so early that it expects no information, as when no event is due: start {{looks}} later.");
        }
        return new Standardized(model, Double.POSITIVE_INFINITY, error);
    }

    /** Returns the standard error of the score test, which is infinite where no information is expected. */
    static double errorOf(Model model, double effect) {
        return model.test()
                .conditioning()
                .filter(found -> model.testValues().has(found.baseline()))
                .map(found -> atExpectedTotal(model, found, effect))
                .orElseGet(() -> Sampling.standardError(model, 0));
    }

    /** The expected total is seldom whole, so the information is interpolated between the whole totals beside it. */
    private static double atExpectedTotal(Model model, Conditioning conditioning, double effect) {
        Distribution.Discrete totals = conditioning.totals().apply(model.testValues(), effect);
        double mean = IntStream.range(0, totals.points().size())
                .mapToDouble(
                        i -> totals.points().get(i) * totals.probabilities().get(i))
                .sum();
        DoubleUnaryOperator information = total -> Math.pow(
                Sampling.standardError(
                        model.analysis()
                                .with(conditioning.total().name(), total)
                                .model(),
                        0),
                -2);
        double share = mean - Math.floor(mean);
        return 1
                / Math.sqrt((1 - share) * information.applyAsDouble(Math.floor(mean))
                        + share * information.applyAsDouble(Math.ceil(mean)));
    }

    boolean isNormal() {
        return Double.isInfinite(df);
    }

    double statistic(double place) {
        return isNormal() ? place : Math.sqrt(df) * Math.sinh(place / Math.sqrt(df));
    }

    double place(double statistic) {
        if (isNormal()) {
            return statistic;
        }
        double root = Math.sqrt(df);
        double size = Math.abs(statistic) / root;
        return Math.copySign(root * Math.log(size + Math.sqrt(size * size + 1)), statistic);
    }

    private Design design() {
        return isNormal() ? Design.normal(List.of()) : Design.student(df, List.of());
    }

    double logBf10(double omega, double place) {
        return model.given(
                        isNormal()
                                ? Sampling.normal(model, place, standardError)
                                : design().likelihood(statistic(place)))
                .logBf10(omega);
    }

    /** Returns the log density of the place under a true effect. */
    DoubleUnaryOperator logDensity(TrueEffect effect) {
        Design design = design();
        var underNull = (Distribution.Continuous) design.nullDistribution();
        EffectScale scale = EffectScale.linear("standard", "effect", 1 / standardError);
        return place -> {
            double statistic = statistic(place);
            return underNull.logDensity(statistic)
                    + effect.logMeanRatio(design.likelihood(statistic), scale)
                    + (isNormal() ? 0 : 0.5 * Math.log(1 + statistic * statistic / df));
        };
    }

    /** Returns the places that matter under any of some effects. */
    Stops.Range range(List<TrueEffect> effects) {
        var ends = new DoubleSummaryStatistics();
        for (TrueEffect effect : effects) {
            effect.requireFit(model);
            DoubleUnaryOperator logDensity = logDensity(effect);
            double stride = 0.5 * Math.max(1, place(effect.standardDeviation() / standardError));
            for (int side = -1; side <= 1; side += 2) {
                double place = place(effect.mean() / standardError);
                do {
                    place += side * stride;
                } while (logDensity.applyAsDouble(place) > -DEPTH);
                ends.accept(place);
            }
        }
        return new Stops.Range(ends.getMin(), ends.getMax());
    }
}
