package dev.bff.core.internal.curves;

import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.api.PriorAverage;
import dev.bff.core.internal.numerics.Expectation;
import dev.bff.core.internal.priors.Hypothesis;
import dev.bff.core.internal.priors.HypothesisPair;
import dev.bff.core.internal.priors.PlacedPrior;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The integrals ∫ LR(λ) π(λ) dλ of one likelihood ratio against priors π that are given one at a time.
 *
 * <p>A ratio with one peak goes to the integrator's sweep over priors, which reuses its values. Any other goes to an
 * {@link Expectation}. Each integral gets a quarter of the tolerance, since a Bayes factor may be the ratio of two, and the error
 * in the mass of a prior that was cut is added to its own. An instance is for one thread.
 */
final class PriorMeans {
    private final HypothesisPair hypotheses;
    private final Quadrature quadrature;
    private final double usualTolerance;
    private final Variable inLambda;
    private final Variable inEffects;

    /** The ratio's peak in λ, if it has just one and falls to 0 far from it. */
    private final @Nullable Peak peak;

    private final Likelihood likelihood;
    private final List<Peak> landmarks;

    PriorMeans(
            HypothesisPair hypotheses,
            Quadrature quadrature,
            Likelihood likelihood,
            List<Peak> landmarks,
            @Nullable Peak peak) {
        this.hypotheses = hypotheses;
        this.quadrature = quadrature;
        this.likelihood = likelihood;
        this.landmarks = landmarks;
        this.peak = peak;
        usualTolerance = 0.25 * quadrature.tolerance();
        inLambda = new Variable(1);
        inEffects = new Variable(hypotheses.scale().noncentrality(1));
    }

    /** Returns the mean under the prior's part for H1, or for an H0 that is an interval. */
    Integral at(double omega, Hypothesis which) {
        quadrature.workers().checkCancelled();
        if (peak == null) {
            return alone(omega, which, usualTolerance);
        }
        PlacedPrior.Cut shared = hypotheses.sharedAt(omega, which);
        return shared != null ? inEffects.under(shared) : inLambda.under(hypotheses.part(omega, which));
    }

    /** Returns the same, taken on its own to another tolerance. */
    Integral alone(double omega, Hypothesis which, double tolerance) {
        PlacedPrior.Cut cut = hypotheses.part(omega, which);
        return withError(inLambda.alone(cut.distribution(), tolerance), cut);
    }

    private static Integral withError(Integral integral, PlacedPrior.Cut cut) {
        return new Integral(integral.logValue(), integral.error() + cut.error(), integral.evaluations());
    }

    /** The ratio as a function of λ / unit. */
    private final class Variable implements PriorAverage {
        private final double unit;
        private @Nullable Function<Distribution.Continuous, Integral> sweep;

        Variable(double unit) {
            this.unit = unit;
        }

        Integral under(PlacedPrior.Cut cut) {
            if (!(cut.distribution() instanceof Distribution.Continuous density)) {
                return withError(alone(cut.distribution(), usualTolerance), cut);
            }
            if (sweep == null) {
                sweep = quadrature.integrator().sweepPriors(this, usualTolerance);
            }
            return withError(sweep.apply(density), cut);
        }

        Integral alone(Distribution prior, double tolerance) {
            List<Peak> places = landmarks.stream().map(this::scaled).toList();
            return new Expectation(this::logRatio, places, quadrature.integrator(), tolerance).over(prior);
        }

        private Peak scaled(Peak landmark) {
            return new Peak(landmark.location() / unit, landmark.width() / unit);
        }

        @Override
        public double logRatio(double place) {
            return likelihood.logLikelihoodRatio(unit * place);
        }

        @Override
        public Peak peak() {
            return scaled(Objects.requireNonNull(peak));
        }

        @Override
        public Integral integrateAlone(Distribution.Continuous prior) {
            return alone(prior, usualTolerance);
        }
    }
}
