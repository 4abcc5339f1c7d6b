package dev.bff.meta.internal.pooling;

import com.google.common.base.Suppliers;
import dev.bff.api.Code;
import dev.bff.api.Combination;
import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.core.internal.numerics.Interpolant;
import dev.bff.core.internal.text.Digits;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * The likelihood ratio of the mean μ of effects that are normal about it, with a standard deviation τ.
 *
 * <p>L(μ, τ) is the product of the studies' blurred ratios, and M(μ) is its mean over the prior of τ. The ratio is M(μ) / M(0).
 * If the effects are equal with probability p, M is replaced by p L(μ, 0) + (1 − p) M(μ). log M does not depend on the
 * prior of μ or on ω, so one {@link Interpolant} of it, held to a fifth of the tolerance, serves the whole curve.
 */
public final class VaryingEffects implements SubsetJoint {
    /** The inner integrals are good to about 1e-12, which leaves no room for a tighter tolerance than this. */
    private static final double TIGHTEST = 1e-10;
    /** The accuracy that the manual states for random effects. */
    private static final double PROMISED = 1e-8;
    /** About ten units in the last place, for a log that is a sum of many terms. */
    private static final double ROUNDING = 2e-15;
    /** In standard errors: twice sinh 8, where one of the interpolant's panels ends. Farther out, few means share a τ. */
    private static final double NEAR = 2900;

    /** Likewise twice sinh 64. */
    private static final double REMOTE = 6e27;

    /** The mean and the mode of a density with one peak are at most √3 standard deviations apart. This leaves room for a skewed one's width. */
    private static final double WIDTHS = 4;

    private final Model unit;
    private final Threads threads;
    private final double multiplier;
    private final Combination.Heterogeneity heterogeneity;
    private final List<BlurredStudy> studies;
    private final Peak frame;
    private final double scatter;
    private final TauQuadrature rule;
    private final BlurredProduct all;
    private final Supplier<Mean> mean;

    private final SubsetSums subsets;

    public VaryingEffects(List<Study> members, Combination.Heterogeneity heterogeneity, Threads threads) {
        this.threads = threads;
        unit = JointLikelihood.unitOf(members);
        if (unit.tolerance() < TIGHTEST) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    Setting.TOLERANCE,
                    "tolerance = " + Digits.exact(unit.tolerance())
                            + " is tighter than the nested integrals of varying effects can be held to: give at least 1e-10.");
        }
        multiplier = unit.effectScale().noncentrality(1);
        this.heterogeneity = heterogeneity;
        studies = threads.map("Studies", members, BlurredStudy::new);
        double[] places = studies.stream()
                .mapToDouble(study -> study.estimate().location())
                .sorted()
                .toArray();
        double[] widths = studies.stream()
                .mapToDouble(study -> study.estimate().width())
                .sorted()
                .toArray();
        frame = new Peak(places[places.length / 2], widths[widths.length / 2]);
        scatter = places[places.length - 1] - places[0] + widths[widths.length - 1];
        rule = new TauQuadrature(heterogeneity.tauPrior(), widths[0] / Math.sqrt(widths.length), widths.length);
        subsets = new SubsetSums(studies, threads);
        all = new BlurredProduct(subsets, Subset.first(studies.size()), frame);
        mean = Suppliers.memoize(() -> new Mean(all));
    }

    /**
     * Returns an effect beyond which the ratio of the mean only falls, which spares the search for further peaks.
     *
     * <p>A blurred likelihood has its peak between the study's mode and its mean, within {@link #WIDTHS} standard errors. A study with an
     * empty cell rises for ever, but has all but levelled off a few τ beyond that, where a study still falls that has a peak, or that rises the other way.
     */
    private double reachOf(List<BlurredStudy> some) {
        if (!some.stream().allMatch(BlurredStudy::hasOneHump)
                || some.stream().noneMatch(study -> study.fallsTowards(-1))
                || some.stream().noneMatch(study -> study.fallsTowards(1))) {
            return Double.POSITIVE_INFINITY;
        }
        double farthest = some.stream()
                .map(BlurredStudy::estimate)
                .mapToDouble(estimate -> Math.abs(estimate.location()) + WIDTHS * estimate.width())
                .max()
                .orElseThrow();
        if (some.stream().allMatch(study -> study.fallsTowards(-1) && study.fallsTowards(1))) {
            return farthest;
        }
        double usualTau = heterogeneity.tauPrior() instanceof Distribution.Continuous density
                ? density.location() + density.scale()
                : Collections.max(((Distribution.Discrete) heterogeneity.tauPrior()).points());
        return 2 * farthest + WIDTHS * usualTau;
    }

    /** The likelihoods of the mean, with the effects differing and with them equal, relative to L(0, 0). */
    private final class Mean {
        final BlurredProduct product;
        final double atZero;
        final DoubleUnaryOperator change;
        final double reach;

        Mean(BlurredProduct product) {
            reach = reachOf(product.studies());
            this.product = product;
            atZero = direct(0);
            requireDigits(atZero);
            double share = 0.2 * Math.min(unit.tolerance(), PROMISED);
            var allowance = new Interpolant.Allowance(share + 2 * product.noise() + 5e-15 * Math.abs(atZero), share);
            DoubleUnaryOperator fitted = Interpolant.of(
                    effect -> direct(effect) - atZero, new Peak(frame.location(), 2 * frame.width()), allowance);
            double end = REMOTE * frame.width();
            var tail = new PowerTail(effect -> direct(effect) - atZero, end, share);
            change = effect -> Math.abs(effect - frame.location()) < end
                    ? fitted.applyAsDouble(effect)
                    : tail.applyAsDouble(effect);
        }

        private double direct(double effect) {
            threads.checkCancelled();
            boolean isNear = Math.abs(effect - frame.location()) < NEAR * frame.width();
            return rule.logMean(
                    tau -> (isNear ? product.at(tau) : product.sparselyAt(tau)).applyAsDouble(effect),
                    scatter + Math.abs(effect - frame.location()));
        }

        /** Returns the ratio of the mean where the effects are equal with this probability. */
        Likelihood ratio(double chanceOfEqualEffects) {
            double equal = Math.log(chanceOfEqualEffects);
            double unequal = Math.log1p(-chanceOfEqualEffects) + atZero;
            double total = LogSum.of(equal, unequal);

            Likelihood equalEffects = new Ratio(product.at(0), multiplier, multiplier * reach);
            Likelihood unequalEffects = new Ratio(change, multiplier, multiplier * reach);
            if (chanceOfEqualEffects == 0 || chanceOfEqualEffects == 1) {
                return chanceOfEqualEffects == 0 ? unequalEffects : equalEffects;
            }
            return LikelihoodMixture.of(equalEffects, equal - total, unequalEffects, unequal - total);
        }
    }

    /** A log ratio of the effect, as one of λ. */
    private record Ratio(DoubleUnaryOperator ofEffect, double multiplier, double reach) implements Likelihood {
        @Override
        public double logLikelihoodRatio(double noncentrality) {
            return noncentrality == 0 ? 0 : ofEffect.applyAsDouble(noncentrality / multiplier);
        }
    }

    /** The ratio is a difference of logs of this size, so their rounding is its error. */
    private void requireDigits(double logSize) {
        double rounding = ROUNDING * Math.abs(logSize);
        if (rounding > Math.max(PROMISED, unit.tolerance())) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    Setting.TOLERANCE,
                    "These studies lie so many standard errors from 0 that varying effects would lose digits to rounding: check the"
                            + " units of their statistics, or set {{tolerance}} to at least "
                            + Digits.rounded(Digits.roundUp(rounding), 1) + ".");
        }
    }

    @Override
    public Model unit() {
        return unit;
    }

    @Override
    public int size() {
        return studies.size();
    }

    @Override
    public Likelihood whole() {
        return mean.get().ratio(heterogeneity.chanceOfEqualEffects());
    }

    @Override
    public Threads threads() {
        return threads;
    }

    @Override
    public Likelihood of(Subset subset) {
        return new Mean(new BlurredProduct(subsets, subset, frame)).ratio(heterogeneity.chanceOfEqualEffects());
    }

    /** Returns the log Bayes factor for effects that differ over equal ones, with H0 and H1 at even odds. */
    public double logEvidenceForHeterogeneity(double omega) {
        return mean.get().atZero
                + underEither(mean.get().ratio(0), omega)
                - underEither(mean.get().ratio(1), omega);
    }

    /** Returns the posterior of τ and of a new study's effect, under H1. */
    public TauPosterior posterior(double omega) {
        return posterior(new TauPosterior.MeanPrior(unit.priorAt(omega), multiplier, unit.origin(), Math.abs(omega)));
    }

    /** Returns the same under a flat prior of the mean, for studies that have an {@linkplain #underFlatPrior estimate}. */
    public TauPosterior posteriorUnderFlatPrior() {
        // The integrals need a prior of mass 1. The mean's posterior falls at least like 1/μ², so these bounds lose
        // 1e-7 at most.
        double bound = 1e7 * multiplier * scatter;
        Distribution flat = Distribution.continuous(0, bound, y -> -Math.log(2)).between(-bound, bound);
        return posterior(new TauPosterior.MeanPrior(flat, multiplier, frame.location(), 0));
    }

    private TauPosterior posterior(TauPosterior.MeanPrior prior) {
        return new TauPosterior(
                new TauPosterior.Data(
                        all, this::roughMean, scatter, studies.stream().allMatch(BlurredStudy::hasOneHump)),
                rule,
                heterogeneity,
                prior);
    }

    /** Returns the mean of the estimates and its standard error at a τ, as if every likelihood were normal. */
    private Peak roughMean(double tau) {
        double precision = 0;
        double sum = 0;
        for (BlurredStudy study : studies) {
            Peak estimate = study.estimate();
            double weight = 1 / (estimate.width() * estimate.width() + tau * tau);
            precision += weight;
            sum += weight * estimate.location();
        }
        return new Peak(sum / precision, 1 / Math.sqrt(precision));
    }

    /** Returns how far a typical study's estimate lies from the others', counting its own error. */
    public double typicalScatter() {
        double[] gaps = studies.stream()
                .map(BlurredStudy::estimate)
                .mapToDouble(estimate -> Math.hypot(estimate.location() - frame.location(), estimate.width()))
                .sorted()
                .toArray();
        return gaps[gaps.length / 2];
    }
}
