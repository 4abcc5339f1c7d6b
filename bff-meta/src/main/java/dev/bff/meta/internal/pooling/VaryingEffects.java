package dev.bff.meta.internal.pooling;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import dev.bff.api.Combination;
import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.LogSum;
import dev.bff.api.Peak;
import dev.bff.core.Model;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Setting;
import dev.bff.core.Study;
import dev.bff.core.internal.numerics.Interpolant;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The joint likelihood of the mean μ of effects that are normal about it.
 *
 * <p>L(μ, τ) is the product of the studies' blurred ratios, and M(μ) is its mean over the prior of τ. log M does not
 * depend on the prior of μ or on ω, so one error-controlled interpolant of it serves the whole curve.
 */
public final class VaryingEffects implements SubsetJoint {
    private static final double TIGHTEST = 1e-10;
    private static final double PROMISED = 1e-8;
    private static final double ROUNDING = 2e-15;
    private static final double NEAR = 2900;

    private final Model unit;
    private final double multiplier;
    private final Combination.Heterogeneity heterogeneity;
    private final List<BlurredStudy> studies;
    private final Peak frame;
    private final double scatter;
    private final SpreadRule rule;
    private final Surface all;
    private final Supplier<Mean> mean;

    /** Runs of about √k studies, whose sums all the breakdowns share. */
    private final List<Surface> blocks;

    private final int blockSize;

    public VaryingEffects(List<Study> members, Combination.Heterogeneity heterogeneity) {
        unit = Joint.unitOf(members);
        if (unit.tolerance() < TIGHTEST) {
            throw InvalidInputException.of(
                    "not-allowed",
                    Setting.TOLERANCE,
                    "tolerance = " + Digits.exact(unit.tolerance())
                            + " is tighter than the nested integrals of varying effects can be held to: give at least 1e-10.");
        }
        multiplier = unit.effectScale().noncentrality(1);
        this.heterogeneity = heterogeneity;
        studies = unit.analysis().engine().map("Studies", members, BlurredStudy::new);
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
        rule = new SpreadRule(heterogeneity.spread(), widths[0] / Math.sqrt(widths.length), widths.length);
        all = surface(studies, studies.size());
        mean = Suppliers.memoize(() -> new Mean(all, studies.size()));
        blockSize = Math.max(8, (int) Math.sqrt(studies.size()));
        blocks = Lists.partition(studies, blockSize).stream()
                .map(block -> surface(block, block.size()))
                .toList();
    }

    private Surface surface(List<? extends Blurred> parts, int size) {
        return new Surface(parts, frame, size, unit.analysis().engine());
    }

    /** The likelihoods of the mean, with the effects differing and with them equal, relative to L(0, 0). */
    private final class Mean {
        final Surface surface;
        final double atZero;
        final DoubleUnaryOperator change;

        Mean(Surface surface, int size) {
            this.surface = surface;
            atZero = direct(0);
            requireDigits(atZero);
            double share = 0.2 * Math.min(unit.tolerance(), PROMISED);
            var allowance =
                    new Interpolant.Allowance(share + 2 * Surface.noise(size) + 5e-15 * Math.abs(atZero), share);
            DoubleUnaryOperator near = Interpolant.of(
                    effect -> direct(effect) - atZero, new Peak(frame.location(), 2 * frame.width()), allowance);
            // Far out the probes are few and scattered, and a panel would cost more than they do.
            var far = new ConcurrentHashMap<Double, Double>();
            change = effect -> Math.abs(effect - frame.location()) < NEAR * frame.width()
                    ? near.applyAsDouble(effect)
                    : far.computeIfAbsent(effect, key -> direct(key) - atZero);
        }

        private double direct(double effect) {
            Workers.checkCancelled(unit.analysis().engine().monitor());
            return rule.logMean(
                    tau -> surface.sparselyAt(tau).applyAsDouble(effect),
                    scatter + Math.abs(effect - frame.location()));
        }

        /** Returns the ratio of the mean where the effects are equal with this probability. */
        Likelihood ratio(double noSpread) {
            double equal = Math.log(noSpread);
            double unequal = Math.log1p(-noSpread) + atZero;
            double total = LogSum.of(equal, unequal);
            DoubleUnaryOperator shared = surface.at(0);
            Likelihood equalEffects = lambda -> lambda == 0 ? 0 : shared.applyAsDouble(lambda / multiplier);
            Likelihood unequalEffects = lambda -> lambda == 0 ? 0 : change.applyAsDouble(lambda / multiplier);
            if (noSpread == 0 || noSpread == 1) {
                return noSpread == 0 ? unequalEffects : equalEffects;
            }
            return Blend.of(equalEffects, equal - total, unequalEffects, unequal - total);
        }
    }

    /** The ratio is a difference of logs of this size, so their rounding is its error. */
    private void requireDigits(double logSize) {
        double rounding = ROUNDING * Math.abs(logSize);
        if (rounding > Math.max(PROMISED, unit.tolerance())) {
            throw InvalidInputException.of(
                    "over-limit",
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
        return mean.get().ratio(heterogeneity.noSpread());
    }

    @Override
    public Likelihood before(int end, int without) {
        var parts = new ArrayList<Blurred>();
        for (int start = 0; start < end; start += blockSize) {
            int stop = Math.min(start + blockSize, studies.size());
            if (stop <= end && (without < start || without >= stop) && studies.size() > Surface.FEW) {
                parts.add(blocks.get(start / blockSize));
            } else {
                IntStream.range(start, Math.min(stop, end))
                        .filter(i -> i != without)
                        .forEach(i -> parts.add(studies.get(i)));
            }
        }
        return new Mean(
                        new Surface(
                                parts,
                                frame,
                                2 * end,
                                Quiet.copyOf(unit.analysis().engine())),
                        2 * end)
                .ratio(heterogeneity.noSpread());
    }

    /** Returns the log Bayes factor for effects that differ over equal ones, with H0 and H1 at even odds. */
    public double logEvidenceForSpread(double omega) {
        return mean.get().atZero
                + underEither(mean.get().ratio(0), omega)
                - underEither(mean.get().ratio(1), omega);
    }

    private double underEither(Likelihood ratio, double omega) {
        double atOrigin = ratio.logLikelihoodRatio(multiplier * unit.origin());
        double logBf10 = unit.given(ratio).logBf10(omega);
        double underNull = unit.nullHypothesis() instanceof NullHypothesis.Value
                ? atOrigin
                : atOrigin - unit.posterior(ratio, omega).logUpdate(unit.origin()) - logBf10;
        return underNull + LogSum.of(0, logBf10);
    }

    /** Returns the posterior of τ and of a new study's effect, under H1. */
    public SpreadPosterior posterior(double omega) {
        return posterior(
                new SpreadPosterior.MeanPrior(unit.priorAt(omega), multiplier, unit.origin(), Math.abs(omega)));
    }

    /** Returns the same under a flat prior of the mean, for studies that have an {@linkplain #underFlatPrior estimate}. */
    public SpreadPosterior posteriorUnderFlatPrior() {
        // The integrals need a prior of mass 1. The mean's posterior falls at least like 1/μ², so these bounds lose
        // 1e-7 at most.
        double bound = 1e7 * multiplier * scatter;
        Distribution flat = Distribution.continuous(0, bound, y -> -Math.log(2)).between(-bound, bound);
        return posterior(new SpreadPosterior.MeanPrior(flat, multiplier, frame.location(), 0));
    }

    private SpreadPosterior posterior(SpreadPosterior.MeanPrior prior) {
        return new SpreadPosterior(
                new SpreadPosterior.Data(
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
