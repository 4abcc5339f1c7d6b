package dev.bff.stats;

import dev.bff.api.Likelihood;

/** LR(λ) = exp(zλ − λ²/2). */
record NormalLikelihood(double z) implements Likelihood {
    @Override
    public double logLikelihoodRatio(double noncentrality) {
        return noncentrality * (z - 0.5 * noncentrality);
    }
}
