package dev.bff.core.plan;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Model;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Plans a study that is to reach a threshold of evidence.
 *
 * @param omega where the prior of the analysis sits
 * @param trueEffect the effect that the data will have; 0 if H0 is true
 * @param threshold the BF10 to reach or, if below 1, to fall to
 */
public record Planner(double omega, double trueEffect, double threshold) {
    /** The largest size of a group that a search tries. */
    public static final long LARGEST_SAMPLE = 100_000_000;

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
                effect == 0 ? forEffect : forNull,
                Math.max(0, 1 - forEffect - forNull));
    }

    /**
     * Returns the smallest design, with equal groups, whose probability reaches the power. If no sample up to
     * {@link #LARGEST_SAMPLE} will do, it returns the one that comes closest, whose probability shows that.
     *
     * @param analysis names the test and the prior, and no sample size
     */
    public Plan smallest(Analysis analysis, double power) {
        Parameter.number("power", "the probability wanted")
                .above(0)
                .atMost(0.999999)
                .check(power);
        Sizing sizing = Sizing.equalGroups(analysis);
        long failing = sizing.smallest() - 1;
        Plan best = plan(sizing.at(failing + 1.0));
        // The probability can rise and fall again, so sizes are tried in small steps from the bottom.
        while (failing < LARGEST_SAMPLE) {
            long n = Math.min(LARGEST_SAMPLE, Math.max(failing + 1, (long) (failing * 1.2)));
            Model model = sizing.at((double) n);
            Plan plan = plan(model);
            if (plan.probability() >= power) {
                long first = Sizing.firstWhere(
                        failing, n, size -> plan(sizing.at((double) size)).probability() >= power);
                return plan(sizing.at((double) first));
            }
            best = plan.probability() > best.probability() ? plan : best;
            if (model.effectScale().effect(Math.pow(1e3, model.effectScale().power())) < Math.abs(trueEffect)) {
                // The effect is a thousand standard errors from 0, and more data change nothing.
                break;
            }
            failing = n;
        }
        return best;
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
        List<Double> sizes = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToObj(step -> Math.max(smallest, Math.rint(largest * step / CURVE_POINTS)))
                .distinct()
                .toList();
        return engine.map("Power curve", sizes, n -> plan(sizing.at(n)));
    }
}
