package dev.bff.stats;

import dev.bff.api.Likelihood;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** LR(λ) = exp(zλ − λ²/2). */
record NormalLikelihood(double z) implements Likelihood {
    @Override
    public double logLikelihoodRatio(double noncentrality) {
        return noncentrality * (z - 0.5 * noncentrality);
    }

    @Override
    public Shape shape() {
        return Shape.BELL;
    }

    /** With c² = 1 + spread², z is N(λ, c²). */
    @Override
    public Optional<DoubleUnaryOperator> blurred(double spread) {
        double precision = 1 / (1 + spread * spread);
        double atZero =
                0.5 * (z * z * (spread > 1 ? 1 - precision : spread * spread * precision) + Math.log(precision));
        return Optional.of(lambda -> atZero + precision * lambda * (z - 0.5 * lambda));
    }
}
