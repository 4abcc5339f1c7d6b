package dev.bff.core.internal.curves;

import dev.bff.api.Code;
import dev.bff.api.Integral;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.core.IntegrationException;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Setting;
import dev.bff.core.internal.numerics.Integrals;
import dev.bff.core.internal.priors.Hypothesis;
import dev.bff.core.internal.priors.HypothesisPair;
import dev.bff.core.internal.text.Digits;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Evaluates BF10(ω) = m₁(ω) / m₀ for one likelihood ratio, where each m is the mean of the ratio under a hypothesis.
 *
 * <p>m₀ is 1 for a point null, a constant for a null that is a prior, and a function of ω for an interval. The errors of the
 * two logs add up, and a value whose error exceeds tolerance · max(1, |log BF10|) is refused.
 */
public final class StudyEvaluator implements Evaluator {
    private static final Logger LOG = LoggerFactory.getLogger(StudyEvaluator.class);
    /** The smallest tolerance that a user may set: some fifty units in the last place of a double. */
    private static final double TIGHTEST = 1e-14;

    /** A search may accept this error where ω is a hundred times beyond the data's reach, and only its course matters. */
    private static final double FAR_TOLERANCE = 1e-5;

    private final HypothesisPair hypotheses;
    private final Quadrature quadrature;
    private final MarginalLikelihood marginal;

    /** The mean under an H0 that is a prior of its own, which is the same at every ω. */
    private final @Nullable Integral underNullPrior;

    public StudyEvaluator(HypothesisPair hypotheses, Quadrature quadrature, Likelihood likelihood) {
        this.hypotheses = hypotheses;
        this.quadrature = quadrature;
        Quadrature inner = quadrature;
        if (hypotheses.nullHypothesis() instanceof NullHypothesis.Distributed distributed) {
            double[] omega = {distributed.omega()};
            double rough =
                    new MarginalLikelihood(hypotheses.ofNullPrior(), quadrature, likelihood).at(omega)[0].logValue();
            // The two logs may be large and nearly equal, so each needs more digits than their difference.
            inner = quadrature.withTolerance(
                    Math.max(TIGHTEST, 0.25 * quadrature.tolerance() / Math.max(1, Math.abs(rough))));
            underNullPrior = new MarginalLikelihood(hypotheses.ofNullPrior(), inner, likelihood).at(omega)[0];
        } else {
            underNullPrior = null;
        }
        marginal = new MarginalLikelihood(hypotheses, inner, likelihood);
    }

    @Override
    public Integral[] at(double[] omegas, Demand demand) {
        quadrature.workers().checkCancelled();
        for (double omega : omegas) {
            hypotheses.checkEffect(Setting.OMEGA, omega);
        }
        if (!hypotheses.placed().prior().dependsOnOmega() && omegas.length > 1) {
            Integral[] same = new Integral[omegas.length];
            Arrays.fill(same, at(new double[] {0}, demand)[0]);
            return same;
        }
        Integral[] integrals = hypotheses.isSplit()
                ? Arrays.stream(omegas).mapToObj(this::split).toArray(Integral[]::new)
                : marginal.at(omegas);
        boolean judged = demand != Demand.NONE && !quadrature.integrator().isApproximate();
        for (int i = 0; i < omegas.length; i++) {
            Integral integral = underNullPrior == null ? integrals[i] : Integrals.divide(integrals[i], underNullPrior);
            integrals[i] = integral;
            if (!Double.isFinite(integral.logValue())) {
                throw InvalidInputException.of(
                        Code.EMPTY_HYPOTHESIS,
                        Setting.OMEGA,
                        "At ω = " + Digits.exact(omegas[i]) + " the data are impossible under "
                                + (integral.logValue() < 0 ? "H1, so BF10 is 0" : "H0, so BF10 is infinite")
                                + " and has no log.");
            }
            if (judged
                    && !integral.meets(quadrature.tolerance())
                    && !(demand == Demand.SEARCH && steers(integral, omegas[i]))) {
                throw IntegrationException.missed(
                        "BF10 at ω = " + Digits.rounded(omegas[i], 6),
                        integral,
                        quadrature.integrator(),
                        quadrature.tolerance());
            }
        }
        if (quadrature.likelihoodError() > 0) {
            Arrays.setAll(integrals, i -> quadrature.withLikelihoodError(integrals[i]));
        }
        if (demand == Demand.STRICT && LOG.isDebugEnabled()) {
            LOG.debug(
                    "{} values under {} by {}, {}: {} evaluations, largest error {}",
                    omegas.length,
                    hypotheses.placed().prior().id(),
                    quadrature.integrator().id(),
                    marginal.path(),
                    Arrays.stream(integrals).mapToLong(Integral::evaluations).sum(),
                    Digits.rounded(
                            Arrays.stream(integrals)
                                    .mapToDouble(Integral::error)
                                    .max()
                                    .orElse(0),
                            2));
        }
        return integrals;
    }

    /** Tells whether a value that misses the tolerance is still good enough to steer a search. */
    private boolean steers(Integral integral, double omega) {
        return integral.error() <= 1e-13 * marginal.top()
                || (Math.abs(omega) > 100 * marginal.reach() && integral.meets(FAR_TOLERANCE));
    }

    private Integral split(double omega) {
        PriorMeans means = marginal.means();
        Integral above = means.at(omega, Hypothesis.H1);
        Integral ratio = Integrals.divide(above, means.at(omega, Hypothesis.H0));
        if (ratio.meets(quadrature.tolerance())
                || quadrature.integrator().isApproximate()
                || !Double.isFinite(ratio.logValue())) {
            return ratio;
        }
        double tighter = Math.max(TIGHTEST, 0.1 * quadrature.tolerance() / Math.max(1, Math.abs(above.logValue())));
        return Integrals.divide(means.alone(omega, Hypothesis.H1, tighter), means.alone(omega, Hypothesis.H0, tighter));
    }

    @Override
    public SearchRange searchRange() {
        double high = marginal.reach();
        if (!hypotheses.placed().prior().dependsOnOmega()) {
            return new SearchRange(
                    new SearchRange.Domain(0, hypotheses.largestEffect()),
                    new SearchRange.Scales(1e-5 * high, high, high),
                    List.of(1),
                    SearchRange.Course.CONSTANT,
                    0);
        }
        boolean directional = hypotheses.placed().prior().isDirectional();
        // A pool holds every study's range at once, so a range refers to its evaluator only where it must.
        var domain = new SearchRange.Domain(
                0,
                hypotheses.largestEffect(),
                directional && hypotheses.isSigned() && hypotheses.signs().size() == 1 ? this::beyondZero : () -> 0);
        if (hypotheses.nullHypothesis() instanceof NullHypothesis.Interval interval) {
            double edge = DoubleStream.of(interval.lower(), interval.upper())
                    .map(Math::abs)
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            high = Math.max(high, edge);
            domain = splitDomain(
                    edge > 0 ? edge : Math.scalb(1.0, Math.getExponent(high)), edge > 0 ? 16 : 1024, directional);
        }
        return new SearchRange(
                domain,
                new SearchRange.Scales(1e-5 * high, high, high),
                directional ? hypotheses.signs() : List.of(1),
                marginal.course(),
                0.1 * quadrature.tolerance());
    }

    /** Returns how far into the side that is ruled out the prior can be moved and still be weighed, within 4,096 reaches of the data. */
    private double beyondZero() {
        double limit = 0;
        double first = Math.scalb(1.0, Math.getExponent(marginal.reach()));
        for (double size = first;
                size <= 4096 * first
                        && hypotheses.isSearchable(-hypotheses.signs().get(0) * size);
                size *= 2) {
            limit = size;
        }
        return limit;
    }

    /** Returns the sizes of ω, about the interval's edge, at which both hypotheses have mass. */
    private SearchRange.Domain splitDomain(double edge, double below, boolean directional) {
        DoublePredicate usable = size -> (directional ? hypotheses.signs() : List.of(1))
                .stream().allMatch(sign -> hypotheses.isSearchable(sign * size));
        double start = 1.02 * edge;
        if (!usable.test(start)) {
            hypotheses.alternativeAt(start);
            hypotheses.nullAt(start);
        }
        double floor = start;
        while (floor > edge / below && usable.test(floor / 2)) {
            floor /= 2;
        }
        double limit = 2 * start;
        while (limit < Math.min(hypotheses.largestEffect() / 2, 1e7 * edge) && usable.test(2 * limit)) {
            limit *= 2;
        }
        return new SearchRange.Domain(
                directional && hypotheses.isSearchable(0)
                        ? 0
                        : Digits.roundUp(floor, 1, 1.1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8),
                limit);
    }
}
