package dev.bff.meta.internal.pooling;

import dev.bff.api.Distribution;
import dev.bff.api.SubModel;
import dev.bff.core.Study;
import dev.bff.core.internal.numerics.Frame;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The fast likelihood of plain random effects: log L(μ, τ) of any subset of the studies, whose true effects are normal about μ. A value costs
 * about as much for a million studies as for ten, since it is read from a {@link BlurredProduct}.
 */
public final class BlurredStudies {
    /** In standard errors: about where one of an interpolant's panels ends. Farther out, few means share a τ. */
    private static final double NEAR = 2900;

    /** The mean and the mode of a density with one peak are at most √3 standard deviations apart. This leaves room for a skewed one's width. */
    private static final double WIDTHS = 4;

    private final List<BlurredStudy> studies;
    private final Frame frame;
    private final SubsetSums sums;

    public BlurredStudies(List<Study> members, Threads threads) {
        studies = threads.map("Studies", members, BlurredStudy::new);
        frame = new Frame(median(frames(), Frame::centre), median(frames(), Frame::width));
        sums = new SubsetSums(studies, threads);
    }

    public static double median(List<Frame> frames, ToDoubleFunction<Frame> property) {
        double[] sorted = frames.stream().mapToDouble(property).sorted().toArray();
        return sorted[sorted.length / 2];
    }

    /** Returns where each study's likelihood has its mass. */
    public List<Frame> frames() {
        return studies.stream().map(BlurredStudy::frame).toList();
    }

    /** Returns the likelihood of some studies, as a function of μ and of τ, its only unknown. */
    public SubModel.LogLikelihood likelihood(Subset subset) {
        var product = new BlurredProduct(sums, subset, frame);
        return (mean, unknowns) -> (Math.abs(mean - frame.centre()) < NEAR * frame.width()
                        ? product.at(unknowns[0])
                        : product.sparselyAt(unknowns[0]))
                .applyAsDouble(mean);
    }

    /** Returns the error of a value. */
    public double noise() {
        return BlurredProduct.noise(studies.size());
    }

    /**
     * Returns an effect beyond which the ratio of the mean only falls, which spares the search for further peaks.
     *
     * <p>A blurred likelihood has its peak between the study's mode and its mean, within {@link #WIDTHS} standard errors. A study with an empty
     * cell rises for ever, but has all but levelled off a few τ beyond that, where a study still falls that has a peak, or that rises the other way.
     */
    public double reach(Subset subset, Distribution tauPrior) {
        List<BlurredStudy> some = sums.studiesOf(subset);
        if (!some.stream().allMatch(BlurredStudy::hasOneHump)
                || some.stream().noneMatch(study -> study.fallsTowards(-1))
                || some.stream().noneMatch(study -> study.fallsTowards(1))) {
            return Double.POSITIVE_INFINITY;
        }
        double farthest = some.stream()
                .map(BlurredStudy::frame)
                .mapToDouble(own -> Math.abs(own.centre()) + WIDTHS * own.width())
                .max()
                .orElseThrow();
        if (some.stream().allMatch(study -> study.fallsTowards(-1) && study.fallsTowards(1))) {
            return farthest;
        }
        double usualTau = tauPrior instanceof Distribution.Continuous density
                ? density.location() + density.scale()
                : Collections.max(((Distribution.Discrete) tauPrior).points());
        return 2 * farthest + WIDTHS * usualTau;
    }
}
