package dev.bff.core.internal.providers;

import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.Frame;
import dev.bff.core.internal.numerics.Interpolant;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A likelihood whose costly values are answered from polynomials, each of which is fitted when it is first needed. */
final class InterpolatedLikelihood implements Likelihood {
    /** A twentieth of the default tolerance. */
    private static final Interpolant.Allowance ALLOWANCE = new Interpolant.Allowance(5e-12, 5e-12, true);

    /** The range ends where one of the interpolant's panels does, so that none spans what may be a seam in the ratio. */
    private static final double PANELS = 3;

    private final Likelihood costly;
    private final double range;
    private final Interpolant polynomials;

    InterpolatedLikelihood(Likelihood costly, double range) {
        this.costly = costly;
        this.range = range;
        polynomials = Interpolant.of(costly::logLikelihoodRatio, new Frame(0, range / Math.sinh(PANELS)), ALLOWANCE);
    }

    @Override
    public double logLikelihoodRatio(double noncentrality) {
        if (noncentrality == 0 || Math.abs(noncentrality) >= range) {
            return costly.logLikelihoodRatio(noncentrality);
        }
        // Rounding in a polynomial must not pass for a rise from LR(0) = 1.
        return polynomials.applyAsDouble(noncentrality)
                - polynomials.applyAsDouble(Math.copySign(1e-15 * range, noncentrality));
    }

    @Override
    public Shape shape() {
        return costly.shape();
    }

    @Override
    public List<Peak> spikes() {
        return costly.spikes();
    }

    @Override
    public Optional<DoubleUnaryOperator> blurred(double blur) {
        return costly.blurred(blur);
    }

    @Override
    public double reach() {
        return costly.reach();
    }

    @Override
    public double fallAtInterval() {
        return costly.fallAtInterval();
    }
}
