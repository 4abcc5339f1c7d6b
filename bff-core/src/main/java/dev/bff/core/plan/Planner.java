package dev.bff.core.plan;

import dev.bff.api.CountDesign;
import dev.bff.api.Distribution;
import dev.bff.core.Analysis;
import dev.bff.core.Model;
import java.util.List;
import java.util.OptionalLong;
import org.apiguardian.api.API;

/**
 * Plans a study that is to reach a threshold of evidence. It is a {@link FixedDesign} whose true effect is known.
 *
 * @param omega where the prior of the analysis sits
 * @param trueEffect the effect that the data will have; 0 if there is none
 * @param threshold the BF10 to reach or, if below 1, to fall to
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public record Planner(double omega, double trueEffect, double threshold) {
    /** The largest size of a group that a search tries. */
    public static final long LARGEST_SAMPLE = 100_000_000;

    /** Checks the threshold. */
    public Planner {
        threshold = new FixedDesign(omega, TrueEffect.of(trueEffect), threshold).threshold();
    }

    /** Returns it as a design. */
    public FixedDesign design() {
        return new FixedDesign(omega, TrueEffect.of(trueEffect), threshold);
    }

    /** Returns the model in which each group has this size. The analysis names no sample size. */
    public static Model sized(Analysis analysis, double n) {
        return Sizing.equalGroups(analysis).at(n);
    }

    /** Returns the chances in a design of a given size. */
    public Plan plan(Model model) {
        return design().plan(model);
    }

    /**
     * Returns the smallest design, with equal groups, whose probability reaches the power. If no sample up to
     * {@link #LARGEST_SAMPLE} will do, it returns the one that comes closest, whose probability shows that.
     *
     * @param analysis names the test and the prior, and no sample size
     */
    public Plan smallest(Analysis analysis, double power) {
        return design().smallest(analysis, power);
    }

    /**
     * Returns the size from which every larger one has the power too, given the plan of the {@link #smallest} design.
     * They differ for a discrete statistic, whose power is a saw-tooth. There is none if the power falls again for good.
     */
    public OptionalLong steadySize(Plan smallest, double power) {
        return design().steadySize(smallest, power);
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

    /** Returns plans for sizes up to twice this plan's or, for a test without a sample size, for a range of effects. */
    public List<Plan> powerCurve(Plan around) {
        return design().powerCurve(around);
    }
}
