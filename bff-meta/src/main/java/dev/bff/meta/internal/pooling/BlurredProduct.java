package dev.bff.meta.internal.pooling;

import dev.bff.core.internal.numerics.Frame;
import dev.bff.core.internal.numerics.Interpolant;
import dev.bff.core.internal.numerics.Memo;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The joint likelihood of a mean effect μ at a given heterogeneity τ: log L(μ, τ) = Σᵢ log E[LRᵢ(μ + τε)], with ε standard normal.
 *
 * <p>At each τ the sum is as smooth in μ as one of its terms is, however many studies there are. So it is computed at a few
 * Chebyshev points and answered from an {@link Interpolant}, to within the rounding error of its terms, 2e-12 √k for k studies.
 * A few closed forms are simply added up, and all the normal studies make only one: a {@link NormalProduct}.
 */
final class BlurredProduct implements Blurred {
    /** Up to about this many terms cost no more to add up than a polynomial of degree 18 costs to fit and read. */
    private static final int FEW = 24;

    /** A breakdown of more studies than this shares its sums even if they are normal, since its cost would grow with their square. */
    private static final int MANY = 400;

    /** The values of τ that are remembered. It bounds memory, and changes no result. */
    private static final int MOST_KEPT = 20_000;

    private final SubsetSums sums;
    private final Subset subset;
    private final double noise;
    private final List<Blurred> terms = new ArrayList<>();
    private final boolean cheap;
    private final Frame frame;
    private final Memo<Double, DoubleUnaryOperator> slices = new Memo<>(MOST_KEPT);

    /**
     * Adds up a subset of the studies.
     *
     * @param frame the centre of all the studies' estimates, and a typical standard error
     */
    BlurredProduct(SubsetSums sums, Subset subset, Frame frame) {
        this.sums = sums;
        this.subset = subset;
        this.frame = frame;
        List<BlurredStudy> studies = sums.studiesOf(subset);
        noise = noise(studies.size());
        var normals = new ArrayList<NormalProduct.Estimate>();
        studies.forEach(study -> study.asNormal().ifPresentOrElse(normals::add, () -> terms.add(study)));
        if (!normals.isEmpty()) {
            terms.add(new NormalProduct(normals));
        }
        cheap = terms.size() <= FEW
                && studies.stream().allMatch(BlurredStudy::hasClosedForm)
                && (studies.size() == sums.size() || studies.size() <= MANY);
    }

    /** Returns the error of a value, for so many studies. */
    static double noise(int studies) {
        return 2e-12 * Math.sqrt(studies);
    }

    @Override
    public DoubleUnaryOperator at(double tau) {
        return slices.get(tau, cheap ? this::direct : this::fitted);
    }

    private DoubleUnaryOperator fitted(double tau) {
        return new Interpolant(
                means -> sums.sum(subset, tau, means),
                new Frame(frame.centre(), 4 * Math.hypot(frame.width(), tau)),
                new Interpolant.Allowance(noise, 3e-14));
    }

    /** Returns the sum at a τ for a caller that wants few and scattered means there, which a fit would not repay. */
    DoubleUnaryOperator sparselyAt(double tau) {
        return cheap ? at(tau) : mean -> sums.sum(subset, tau, new double[] {mean})[0];
    }

    private DoubleUnaryOperator direct(double tau) {
        DoubleUnaryOperator[] atTau = terms.stream().map(term -> term.at(tau)).toArray(DoubleUnaryOperator[]::new);
        if (atTau.length == 1) {
            return atTau[0];
        }
        return mean -> {
            double sum = 0;
            for (DoubleUnaryOperator term : atTau) {
                sum += term.applyAsDouble(mean);
            }
            return sum;
        };
    }
}
