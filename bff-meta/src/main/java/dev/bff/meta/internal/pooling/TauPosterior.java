package dev.bff.meta.internal.pooling;

import dev.bff.api.Combination;
import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.api.PriorAverage;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.integrate.TrapezoidIntegrator;
import dev.bff.core.internal.numerics.Expectation;
import dev.bff.core.internal.numerics.Interpolant;
import dev.bff.core.internal.numerics.NormalTail;
import dev.bff.core.internal.numerics.Roots;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * The posterior of the heterogeneity τ, and of a new study's true effect θ, given a prior π of the mean μ.
 *
 * <p>With L the joint likelihood and m(τ) = ∫ L(μ, τ) π(μ) dμ, the posterior of τ is proportional to its prior times m(τ), and
 * P(θ ≤ x) is the posterior mean of Φ((x − μ) / τ). The integrals over μ are held to 1e-9, and those over τ are
 * {@link TauQuadrature}'s. Quantiles are roots, good to about six digits.
 */
public final class TauPosterior {
    private static final Integrator INTEGRATOR = new GaussKronrodIntegrator();

    /** A thousandth of the six digits that the quantiles are good to. */
    private static final double TOLERANCE = 1e-9;

    /** A τ whose posterior density in log τ is below this log, 2e-9, cannot move a quantile's sixth digit. */
    private static final double NEGLIGIBLE = -20;

    /**
     * A chance at a τ that has the share s of the posterior may be rougher by 1 / s to this power. It is below 1 so that the weighted errors
     * still fall with s, and their sum converges.
     */
    private static final double SLACK = 0.7;

    /**
     * The studies' side of it.
     *
     * @param mean roughly the mean effect and its standard error, at each τ
     * @param scatter the range of the estimates
     */
    record Data(BlurredProduct product, DoubleFunction<Peak> mean, double scatter, boolean onePeak) {}

    /**
     * The prior of the mean.
     *
     * @param distribution that of λ, measured from the origin
     * @param multiplier λ at an effect of 1
     * @param size the size of the effects to which it may draw the mean
     */
    record MeanPrior(Distribution distribution, double multiplier, double origin, double size) {}

    /** One integrand over the mean, in λ, for the cells of the default integrator. */
    private record Average(DoubleUnaryOperator logWeight, List<Peak> landmarks) implements PriorAverage {

        @Override
        public double logRatio(double noncentrality) {
            return logWeight.applyAsDouble(noncentrality);
        }

        @Override
        public Peak peak() {
            return landmarks.get(0);
        }

        @Override
        public Integral integrateAlone(Distribution.Continuous prior) {
            return new Expectation(logWeight, landmarks, INTEGRATOR, TOLERANCE).over(prior);
        }
    }

    /** It keeps what it has computed for the prior, so it lives no longer than this posterior. */
    private final Integrator cells = new TrapezoidIntegrator();

    private final Data data;
    private final TauQuadrature rule;
    private final Combination.Heterogeneity heterogeneity;
    private final Distribution prior;
    private final double multiplier;
    private final double origin;
    private final double reach;
    private final Peak centre;
    private final Map<Double, Peak> means = new HashMap<>();
    private final Map<Double, Double> chances = new HashMap<>();
    private final Map<Double, Double> marginals = new HashMap<>();
    private final Map<Double, DoubleUnaryOperator> predictions = new HashMap<>();
    private final double logTotal;

    /** The posterior probability that τ is 0. */
    private final double equal;

    private final DoubleUnaryOperator smooth;

    TauPosterior(Data data, TauQuadrature rule, Combination.Heterogeneity heterogeneity, MeanPrior meanPrior) {
        this.data = data;
        this.rule = rule;
        this.heterogeneity = heterogeneity;
        prior = meanPrior.distribution;
        multiplier = meanPrior.multiplier;
        origin = meanPrior.origin;
        centre = data.mean.apply(0);
        reach = data.scatter + Math.abs(centre.location() - origin) + 2 * meanPrior.size;
        double withEqualEffects = heterogeneity.chanceOfEqualEffects() == 0
                ? Double.NEGATIVE_INFINITY
                : Math.log(heterogeneity.chanceOfEqualEffects()) + marginal(0);
        logTotal = LogSum.of(
                withEqualEffects,
                Math.log1p(-heterogeneity.chanceOfEqualEffects()) + rule.logMean(this::marginal, reach));
        equal = Math.exp(withEqualEffects - logTotal);
        smooth = Interpolant.of(
                tau -> marginal(Math.abs(tau)) - logTotal,
                new Peak(0, 4 * centre.width()),
                new Interpolant.Allowance(1e-6, 1e-6));
    }

    private double marginal(double tau) {
        return marginals.computeIfAbsent(tau, key -> overMean(tau, mean -> 0, List.of(), Double.POSITIVE_INFINITY));
    }

    /** Returns log L at one τ, as a function of λ. */
    private DoubleUnaryOperator logLikelihood(double tau) {
        DoubleUnaryOperator slice = data.product.at(tau);
        // So far out a likelihood has long died or levelled off, and polynomials need not be fitted to it.
        double far = 100 * (reach + tau);
        return lambda -> slice.applyAsDouble(origin + Math.max(-far, Math.min(far, lambda / multiplier)));
    }

    /** Integrates the likelihood at one τ, times a factor, over the means up to a bound. */
    private double overMean(double tau, DoubleUnaryOperator logFactor, List<Peak> features, double bound) {
        List<Peak> landmarks = Stream.concat(Stream.of(means.computeIfAbsent(tau, data.mean::apply)), features.stream())
                .map(peak -> new Peak(multiplier * (peak.location() - origin), multiplier * peak.width()))
                .toList();
        DoubleUnaryOperator likelihood = logLikelihood(tau);
        DoubleUnaryOperator logWeight =
                lambda -> likelihood.applyAsDouble(lambda) + logFactor.applyAsDouble(origin + lambda / multiplier);
        if (data.onePeak && bound == Double.POSITIVE_INFINITY && prior instanceof Distribution.Continuous density) {
            return cells.sweepPriors(new Average(logWeight, landmarks), TOLERANCE)
                    .apply(density)
                    .logValue();
        }
        return new Expectation(logWeight, landmarks, INTEGRATOR, TOLERANCE)
                .over(prior, Double.NEGATIVE_INFINITY, multiplier * (bound - origin))
                .logValue();
    }

    /** Returns the τ below which this share of the posterior lies. */
    public double tauQuantile(double probability) {
        if (probability <= equal) {
            return 0;
        }
        var expectation =
                new Expectation(smooth, List.of(new Peak(0, centre.width()), new Peak(0, reach)), INTEGRATOR, 1e-7);
        DoubleUnaryOperator excess = tau -> equal
                + (1 - heterogeneity.chanceOfEqualEffects())
                        * Math.exp(expectation
                                .over(heterogeneity.tauPrior(), 0, tau)
                                .logValue())
                - probability;
        if (heterogeneity.tauPrior() instanceof Distribution.Discrete discrete) {
            return discrete.points().stream()
                    .sorted()
                    .filter(tau -> excess.applyAsDouble(tau) >= 0)
                    .findFirst()
                    .orElse(Collections.max(discrete.points()));
        }
        return Math.exp(
                Roots.ofIncreasing(u -> excess.applyAsDouble(Math.exp(u)), Math.log(data.scatter / 4), 0.5, 1e-7));
    }

    /** Returns the true effect that a new study stays below with this probability. */
    public double predictiveQuantile(double probability) {
        return Roots.ofIncreasing(
                effect -> chances.computeIfAbsent(effect, this::below) - probability,
                centre.location(),
                data.scatter / 2,
                1e-7 * data.scatter);
    }

    /** Returns x ↦ P(θ ≤ x) at one τ. The less of the posterior lies at that τ, the rougher it may be. */
    private DoubleUnaryOperator predictionAt(double tau) {
        double whole = marginal(tau);
        double logShare = heterogeneity.tauPrior() instanceof Distribution.Continuous density
                ? whole + density.logDensity(tau) + Math.log(tau) - logTotal
                : 0;
        if (!(logShare > NEGLIGIBLE)) {
            return effect -> 1;
        }
        Optional<MeanLattice> lattice = Optional.empty();
        if (prior instanceof Distribution.Continuous density) {
            DoubleUnaryOperator likelihood = logLikelihood(tau);
            Peak mean = means.computeIfAbsent(tau, data.mean::apply);
            Peak narrower = multiplier * mean.width() < density.scale()
                    ? new Peak(multiplier * (mean.location() - origin), multiplier * mean.width())
                    : new Peak(density.location(), density.scale());
            lattice = MeanLattice.of(
                    lambda -> likelihood.applyAsDouble(lambda) + density.logDensity(lambda) - whole,
                    narrower,
                    multiplier * tau,
                    0.1 * TOLERANCE * Math.exp(Math.max(0, -SLACK * logShare)));
        }
        return lattice.<DoubleUnaryOperator>map(grid -> effect -> grid.below(multiplier * (effect - origin)))
                .orElse(effect -> Math.exp(overMean(
                                tau,
                                mean -> NormalTail.logBelow((effect - mean) / tau),
                                List.of(new Peak(effect, tau)),
                                Double.POSITIVE_INFINITY)
                        - whole));
    }

    private double below(double effect) {
        // A half is added to the chance, which keeps the integrand as tame as the posterior of τ, and is taken off
        // again.
        double withTau = rule.logMean(
                tau -> marginal(tau)
                        + Math.log(0.5
                                + predictions
                                        .computeIfAbsent(tau, this::predictionAt)
                                        .applyAsDouble(effect)),
                reach);
        double none = equal == 0
                ? 0
                : heterogeneity.chanceOfEqualEffects() * Math.exp(overMean(0, mean -> 0, List.of(), effect) - logTotal);
        return none + (1 - heterogeneity.chanceOfEqualEffects()) * Math.exp(withTau - logTotal) - 0.5 * (1 - equal);
    }
}
