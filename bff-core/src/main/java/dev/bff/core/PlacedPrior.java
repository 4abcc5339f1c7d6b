package dev.bff.core;

import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import dev.bff.api.Values;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.internal.Digits;
import dev.bff.core.internal.Expectation;
import dev.bff.core.internal.Roots;
import java.util.ArrayList;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A prior with its parameters set: it gives the distribution of λ at each ω, cut to the alternative. */
final class PlacedPrior {
    /** Fixed, so that a prior is the same whichever integrator a study uses. */
    private static final Integrator MASS = new GaussKronrodIntegrator();

    private static final double MASS_TOLERANCE = 1e-12;

    /** A distribution of total mass 1, and the error in the log of the constant that made it so. */
    record Cut(Distribution distribution, double error) {}

    private final Prior prior;
    private final PriorRequest request;
    private final boolean byMedian;
    private final @Nullable ScaleProfile profile;
    private final double stretch;

    PlacedPrior(Prior prior, PriorRequest request, boolean byMedian) {
        this.prior = prior;
        this.request = request;
        this.byMedian = byMedian;
        if (prior instanceof ScalePrior scalePrior) {
            profile = new ScaleProfile(scalePrior, request);
            Distribution magnitude = profile.at(1, 0, Double.POSITIVE_INFINITY);
            requireUnitMass(mass().over(magnitude));
            stretch = byMedian ? 1 / median(magnitude) : 1;
        } else if (byMedian) {
            throw new InvalidInputException(
                    Setting.PLACED_BY,
                    "placed_by = median needs a prior that ω only stretches, which " + prior.id()
                            + " is not: leave it out.");
        } else {
            profile = null;
            stretch = 1;
        }
    }

    private static Expectation mass() {
        return Expectation.probability(MASS, MASS_TOLERANCE);
    }

    private static double median(Distribution magnitude) {
        DoubleUnaryOperator excess = u -> mass().over(magnitude, 0, Math.exp(u)).logValue() + Math.log(2);
        return Math.exp(Roots.ofIncreasing(excess, 0, 0.25, 1e-15));
    }

    private void requireUnitMass(Integral mass) {
        if (!(Math.abs(mass.logValue()) <= 1e-9 + mass.error())) {
            throw new Guard(prior)
                    .fault("integrates to " + Digits.rounded(Math.exp(mass.logValue()), 12) + ", not to 1", null);
        }
    }

    Prior prior() {
        return prior;
    }

    Values values() {
        return request.values();
    }

    boolean isByMedian() {
        return byMedian;
    }

    @Nullable
    ScaleProfile profile() {
        return profile;
    }

    /** Returns the factor by which placement stretches the unit density. */
    double stretch() {
        return stretch;
    }

    Cut at(double omega, EffectScale scale, Alternative alternative) {
        double lower = prior.support() == Support.SIGNED ? alternative.lower() : 0;
        double upper = alternative.upper();
        if (profile != null && omega != 0) {
            return new Cut(profile.at(stretch * scale.noncentrality(omega), lower, upper), 0);
        }
        Distribution whole = new Guard(prior).distribution(() -> prior.distribution(request, scale, omega));
        if (alternative == Alternative.TWO_SIDED || whole instanceof Distribution.Discrete) {
            requireUnitMass(mass().over(
                            whole,
                            prior.support() == Support.SIGNED ? Double.NEGATIVE_INFINITY : 0,
                            Double.POSITIVE_INFINITY));
        }
        if (alternative == Alternative.TWO_SIDED) {
            return new Cut(whole, 0);
        }
        Integral kept = mass().over(whole, lower, upper);
        if (kept.logValue() == Double.NEGATIVE_INFINITY) {
            throw new InvalidInputException(
                    Setting.ALTERNATIVE,
                    "At ω = " + Digits.exact(omega) + " the prior " + prior.id()
                            + " has no mass on the side that alternative = " + alternative.id()
                            + " allows: change one of them.");
        }
        if (kept.logValue() < -10) {
            // The tolerance is relative to the log, but this log is about to be subtracted, so its absolute error
            // counts.
            kept = Expectation.probability(MASS, MASS_TOLERANCE / -kept.logValue())
                    .over(whole, lower, upper);
        }
        return new Cut(renormalized(whole, lower, upper, kept.logValue()), kept.error());
    }

    private static Distribution renormalized(Distribution whole, double lower, double upper, double logMass) {
        if (whole instanceof Distribution.Continuous density) {
            DoubleUnaryOperator standard = density.standardLogDensity();
            return Distribution.continuous(
                            density.location(), density.scale(), y -> standard.applyAsDouble(y) - logMass)
                    .between(Math.max(lower, density.lower()), Math.min(upper, density.upper()))
                    .withBreakpoints(density.breakpoints());
        }
        var discrete = (Distribution.Discrete) whole;
        var points = new ArrayList<Double>();
        var probabilities = new ArrayList<Double>();
        for (int i = 0; i < discrete.points().size(); i++) {
            double point = discrete.points().get(i);
            if (point >= lower && point <= upper) {
                points.add(point);
                probabilities.add(discrete.probabilities().get(i) / Math.exp(logMass));
            }
        }
        return Distribution.discrete(points, probabilities);
    }
}
