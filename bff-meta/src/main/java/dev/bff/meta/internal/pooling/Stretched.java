package dev.bff.meta.internal.pooling;

import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A likelihood ratio whose argument is multiplied first, which turns one of λ into one of the effect, or back. */
record Stretched(Likelihood likelihood, double factor) implements Likelihood {
    @Override
    public double logLikelihoodRatio(double noncentrality) {
        return likelihood.logLikelihoodRatio(factor * noncentrality);
    }

    @Override
    public Shape shape() {
        return likelihood.shape();
    }

    @Override
    public List<Peak> spikes() {
        return likelihood.spikes().stream()
                .map(spike -> new Peak(spike.location() / factor, spike.width() / factor))
                .toList();
    }

    @Override
    public double reach() {
        return likelihood.reach() / factor;
    }

    @Override
    public Optional<DoubleUnaryOperator> blurred(double blur) {
        return likelihood.blurred(factor * blur).map(function -> x -> function.applyAsDouble(factor * x));
    }
}
