package dev.bff.api;

import java.util.List;
import java.util.OptionalDouble;

/** A statistic that is t(df, λ). */
record StudentDesign(double df, List<EffectScale> effectScales) implements Design {
    @Override
    public Likelihood likelihood(double t) {
        return new StudentLikelihood(t, df);
    }

    @Override
    public Distribution nullDistribution() {
        // This is the log of Γ((df + 1)/2) / (Γ(df/2) √(π df)), in a form that keeps its digits at any df.
        double logPeak = 0.5 * (df * Logarithms.log1p(1 / df) - 1 - Math.log(2 * Math.PI))
                + Logarithms.stirlingRemainder((df + 1) / 2)
                - Logarithms.stirlingRemainder(df / 2);
        return Distribution.continuous(0, 1, t -> logPeak - 0.5 * (df + 1) * Math.log1p(t * t / df));
    }

    @Override
    public OptionalDouble degreesOfFreedom() {
        return OptionalDouble.of(df);
    }

    @Override
    public OptionalDouble estimateNoncentrality(double t) {
        return OptionalDouble.of(t);
    }
}
