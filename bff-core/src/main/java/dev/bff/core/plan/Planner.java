package dev.bff.core.plan;

import dev.bff.api.CountDesign;
import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Model;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Plans a study that is to reach a threshold of evidence.
 *
 * @param omega where the prior of the analysis sits
 * @param trueEffect the effect that the data will have; 0 if there is none
 * @param threshold the BF10 to reach or, if below 1, to fall to
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public record Planner(double omega, double trueEffect, double threshold) {
    /** The largest size of a group that a search tries. */
    public static final long LARGEST_SAMPLE = 100_000_000;

    /** Enough for a smooth line in a figure. */
    private static final int CURVE_POINTS = 40;

    /** Checks the threshold. */
    public Planner {
        if (Parameter.number("threshold", "the Bayes factor to reach").above(0).check(threshold) == 1) {
            throw new InvalidInputException(
                    "threshold",
                    "threshold = 1 favours neither hypothesis: give one above 1, such as 10, or below, such as 0.1.");
        }
    }

    /** Returns the model in which each group has this size. The analysis names no sample size. */
    public static Model sized(Analysis analysis, double n) {
        return Sizing.equalGroups(analysis).at(n);
    }

    /** Returns the chances in a design of a given size. */
    public Plan plan(Model model) {
        return plan(model, trueEffect);
    }

    private Plan plan(Model model, double effect) {
        var evidence = EvidenceDistribution.of(model, omega, effect);
        double level = Math.abs(Math.log(threshold));
        double forEffect = evidence.atLeast(level);
        double forNull = evidence.atMost(-level);
        return new Plan(
                model,
                effect,
                threshold > 1 ? forEffect : forNull,
                model.isAlternative(effect, omega) ? forNull : forEffect,
                Math.max(0, 1 - forEffect - forNull));
    }

    /**
     * Returns the smallest design, with equal groups, whose probability reaches the power. If no sample up to
     * {@link #LARGEST_SAMPLE} will do, it returns the one that comes closest, whose probability shows that.
     *
     * @param analysis names the test and the prior, and no sample size
     */
    public Plan smallest(Analysis analysis, double power) {
        Sizing sizing = Sizing.equalGroups(analysis);
        return plan(sizing.at((double) search(sizing, power).first()));
    }

    /**
     * Returns the size from which every larger one has the power too, given the plan of the {@link #smallest} design.
     * They differ for a discrete statistic, whose power is a saw-tooth. There is none if the power falls again for good.
     */
    public OptionalLong steadySize(Plan smallest, double power) {
        Model model = smallest.model();
        return smallest.probability() < power
                ? OptionalLong.empty()
                : search(Sizing.like(model), power).steady((long) Sizing.firstSize(model));
    }

    /** Tells whether a model's statistic is discrete. */
    public static boolean isDiscrete(Model model) {
        return model.design() instanceof CountDesign || model.nullDistribution() instanceof Distribution.Discrete;
    }

    /** Returns some model of the analysis, which names no sample size, at a size that its test accepts. */
    public static Model anySized(Analysis analysis) {
        Sizing sizing = Sizing.equalGroups(analysis);
        return sizing.at((double) sizing.accepted());
    }

    private SizeSearch search(Sizing sizing, double power) {
        Parameter.number("power", "the probability wanted")
                .above(0)
                .atMost(0.999999)
                .check(power);
        double level = Math.log(threshold);
        return new SizeSearch(
                size -> {
                    Model model = sizing.at((double) size);
                    Outcomes outcomes =
                            EvidenceDistribution.of(model, omega, trueEffect).outcomes();
                    // A thousand standard errors from 0, more data change nothing.
                    boolean saturated = model.effectScale()
                                    .effect(Math.pow(1e3, model.effectScale().power()))
                            < Math.abs(trueEffect);
                    return new SizeSearch.Chance(
                            outcomes.beyond(level, threshold > 1 ? 1 : -1),
                            outcomes.grain(level),
                            outcomes.isDiscrete(),
                            saturated);
                },
                power,
                sizing.smallest());
    }

    /** Returns plans for sizes up to twice this plan's or, for a test without a sample size, for a range of effects. */
    public List<Plan> powerCurve(Plan around) {
        Model model = around.model();
        Bff engine = model.analysis().engine();
        if (model.test().sampleSizes().isEmpty()) {
            double reach = 2 * (trueEffect == 0 ? omega : trueEffect);
            List<Integer> steps = IntStream.rangeClosed(0, CURVE_POINTS).boxed().toList();
            return engine.map("Power curve", steps, step -> plan(model, reach * step / CURVE_POINTS + 0.0));
        }
        Sizing sizing = Sizing.like(model);
        double smallest = (double) sizing.smallest();
        double largest = Math.max(2 * Sizing.firstSize(model), smallest + 20);
        // A saw-tooth shows only if every size is drawn.
        int points = isDiscrete(model) && model.test().conditioning().isEmpty()
                ? (int) Math.min(largest, 500)
                : CURVE_POINTS;
        List<Double> sizes = IntStream.rangeClosed(0, points)
                .mapToObj(step -> Math.max(smallest, Math.rint(largest * step / points)))
                .distinct()
                .toList();
        return engine.map("Power curve", sizes, n -> plan(sizing.at(n)));
    }
}
