package dev.bff.core.internal.providers;

import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A likelihood whose crashes and NaNs are reported under its provider's name. */
record GuardedLikelihood(Likelihood raw, Guard guard) implements Likelihood {
    /** No prior has mass that matters beyond this λ, but an integrator may probe there, where squares overflow. */
    private static final double REMOTE = 1e100;

    private static final String DOING = "computing its log likelihood ratio at ";

    @Override
    public double logLikelihoodRatio(double noncentrality) {
        try {
            return checked(raw.logLikelihoodRatio(noncentrality), noncentrality);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw guard.blame(DOING + noncentrality, e);
        }
    }

    @Override
    public double logTwoSidedRatio(double noncentrality) {
        try {
            return checked(raw.logTwoSidedRatio(noncentrality), noncentrality);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw guard.blame(DOING + noncentrality, e);
        }
    }

    private double checked(double value, double noncentrality) {
        if (value < Double.POSITIVE_INFINITY) {
            return value;
        }
        if (Math.abs(noncentrality) > REMOTE) {
            return Double.NEGATIVE_INFINITY;
        }
        throw guard.fault("returned " + value + " for its log likelihood ratio at " + noncentrality, null);
    }

    @Override
    public Shape shape() {
        return guard.call("giving its likelihood's shape", raw::shape);
    }

    @Override
    public List<Peak> spikes() {
        return guard.call("naming its likelihood's spikes", raw::spikes);
    }

    @Override
    public Optional<DoubleUnaryOperator> blurred(double blur) {
        return guard.call("blurring its likelihood", () -> raw.blurred(blur))
                .map(function -> guard.log("blurred ratio", function));
    }

    @Override
    public double reach() {
        return guard.call("giving its likelihood's reach", raw::reach);
    }

    @Override
    public double fallAtInterval() {
        return guard.call("giving its interval's level", raw::fallAtInterval);
    }
}
