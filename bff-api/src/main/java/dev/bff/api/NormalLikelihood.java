package dev.bff.api;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The likelihood ratio of z ~ N(λ, 1) against λ = 0: LR(λ) = exp(zλ − λ²/2).
 */
record NormalLikelihood(double z) implements Likelihood {
    @Override
    public double logLikelihoodRatio(double noncentrality) {
        return noncentrality * (z - 0.5 * noncentrality);
    }

    @Override
    public Shape shape() {
        return Shape.BELL;
    }

    /** With c² = 1 + blur², z is N(λ, c²). */
    @Override
    public Optional<DoubleUnaryOperator> blurred(double blur) {
        double precision = 1 / (1 + blur * blur);
        double atZero = 0.5 * (z * z * (blur > 1 ? 1 - precision : blur * blur * precision) + Math.log(precision));
        return Optional.of(lambda -> atZero + precision * lambda * (z - 0.5 * lambda));
    }
}
