package dev.bff.core.internal.curves;

import dev.bff.api.Integral;
import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.api.ScaleMixture;
import dev.bff.core.internal.numerics.Integrals;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The mean of two unlike sides of a likelihood, so that one sweep serves both.
 *
 * @param rising the side that has the peak, if either does
 * @param falling a side that only falls
 * @param multiplier λ(1)
 */
record BothSides(StudyMixture rising, StudyMixture falling, Likelihood likelihood, double multiplier)
        implements ScaleMixture {
    @Override
    public double logKernel(double v) {
        return likelihood.logTwoSidedRatio(multiplier * v);
    }

    @Override
    public boolean isEven() {
        return true;
    }

    @Override
    public Optional<Peak> kernelPeak() {
        return rising.kernelPeak();
    }

    @Override
    public double kernelShoulder() {
        return Math.max(rising.kernelShoulder(), falling.kernelShoulder());
    }

    @Override
    public DoubleUnaryOperator logPrior() {
        return rising.logPrior();
    }

    @Override
    public Peak priorPeak() {
        return rising.priorPeak();
    }

    /** Each side may have its mass in a place of its own. */
    @Override
    public Integral integrateAlone(double scale) {
        return Integrals.mean(rising.integrateAlone(scale), falling.integrateAlone(scale));
    }
}
