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

    /** @deprecated Use {@link FixedDesign#plan}, of {@link #design}. */
    @Deprecated(since = "0.3.0")
    @SuppressWarnings("InlineMeSuggester")
    public Plan plan(Model model) {
        return design().plan(model);
    }

    /** @deprecated Use {@link FixedDesign#smallest}. */
    @Deprecated(since = "0.3.0")
    @SuppressWarnings("InlineMeSuggester")
    public Plan smallest(Analysis analysis, double power) {
        return design().smallest(analysis, power);
    }

    /** @deprecated Use {@link FixedDesign#steadySize}. */
    @Deprecated(since = "0.3.0")
    @SuppressWarnings("InlineMeSuggester")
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

    /** @deprecated Use {@link FixedDesign#powerCurve}. */
    @Deprecated(since = "0.3.0")
    @SuppressWarnings("InlineMeSuggester")
    public List<Plan> powerCurve(Plan around) {
        return design().powerCurve(around);
    }
}
