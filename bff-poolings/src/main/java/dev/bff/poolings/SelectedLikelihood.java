package dev.bff.poolings;

import dev.bff.api.LogSum;
import dev.bff.api.PooledStudy;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The log likelihood of published studies: Σᵢ [log Bᵢ(μᵢ, τ) + log w(pᵢ) − log Dᵢ], where Bᵢ is the study's blurred ratio and Dᵢ its chance of being
 * published.
 *
 * <p>With Cᵢⱼ the chance that its p is within cut j, Dᵢ = Σⱼ (wⱼ − wⱼ₊₁) Cᵢⱼ + wₘ. That is Abel's summation of Σ wⱼ P(step j), and has no
 * cancellation where the weights fall. The chances are kept while the means μᵢ and τ stay, and all of D but its last weight's part while the other weights do.
 */
final class SelectedLikelihood extends StudyMeans.OfMeans {
    /** Beyond this −log w, products of the D could underflow, and they are added in logs. */
    private static final double TINY = 200;

    /** A product of numbers stays within a double's range while the sizes of their logs add up to less than this. */
    private static final double LOG_RANGE = 600;

    private final Selection selection;
    private final List<PooledStudy> studies;
    private final double[][] levels;
    private final int[] counts;
    private final int cuts;
    private final double[][] logChances;
    private final double[][] chances;
    private final double[] earlierSteps;
    /** −log w for each step. */
    private final double[] penalties;

    /** w for each step. */
    private final double[] weights;

    /** The largest −log w or log w of the steps before the last. */
    private double extreme;

    /** The effect, and the unknowns before the weights, at which the chances were computed. */
    private double lastEffect = Double.NaN;

    private final double[] lastUnknowns;
    private double tau;
    private double logBlurred;
    private boolean stale;

    /** Takes each study's level at each cut, and the number of studies in each step. */
    SelectedLikelihood(Selection selection, StudyMeans means, double[][] levels, int[] counts) {
        super(means);
        lastUnknowns = new double[means.unknowns.size()];
        this.selection = selection;
        studies = means.studies;
        this.levels = levels;
        this.counts = counts;
        cuts = levels.length;
        logChances = new double[cuts][studies.size()];
        chances = new double[cuts][studies.size()];
        earlierSteps = new double[studies.size()];
        penalties = new double[cuts + 1];
        for (int j = 0; j < selection.fixedWeights().size(); j++) {
            penalties[j + 1] = -Math.log(selection.fixedWeights().get(j));
        }
        weights = Arrays.stream(penalties).map(penalty -> Math.exp(-penalty)).toArray();
    }

    @Override
    public double at(double effect, double[] unknowns) {
        int known = lastUnknowns.length;
        if (effect != lastEffect
                || unknowns[0] != lastUnknowns[0]
                || (known > 1 && !Arrays.equals(unknowns, 0, known, lastUnknowns, 0, known))) {
            moveTo(effect, unknowns);
        }
        for (int j = 1; known + j - 1 < unknowns.length; j++) {
            double penalty = unknowns[known + j - 1];
            if (penalties[j] != penalty) {
                stale |= j < cuts;
                penalties[j] = penalty;
                weights[j] = Math.exp(-penalty);
            }
        }
        double log = logBlurred;
        for (int j = 1; j <= cuts; j++) {
            log -= counts[j] * penalties[j];
        }
        return log - (penalties[cuts] > TINY ? publishedInLogs() : published());
    }

    private void moveTo(double effect, double[] unknowns) {
        lastEffect = effect;
        System.arraycopy(unknowns, 0, lastUnknowns, 0, lastUnknowns.length);
        tau = means.tau(effect, unknowns);
        logBlurred = 0;
        stale = true;
        for (int i = 0; i < studies.size(); i++) {
            PooledStudy study = studies.get(i);
            double mean = means.mean(i, effect, unknowns);
            DoubleUnaryOperator blurred = study.blurred(tau);
            double own = blurred.applyAsDouble(mean);
            logBlurred += own;
            double asIfNormal = study.degreesOfFreedom().isPresent()
                    ? mean
                    : asIfNormal(study, mean, blurred.applyAsDouble(study.estimate()) - own);
            for (int j = 0; j < cuts; j++) {
                DoubleUnaryOperator above = study.logChanceAbove(levels[j][i], tau);
                logChances[j][i] = selection.sides() == 1
                        ? above.applyAsDouble(selection.favoured() * asIfNormal)
                        : LogSum.of(above.applyAsDouble(asIfNormal), above.applyAsDouble(-asIfNormal));
                chances[j][i] = Math.exp(logChances[j][i]);
            }
        }
    }

    /**
     * Returns the mean at which the normal curve gives the chances of a study that is not z or t. Near the estimate that is μ itself.
     *
     * <p>Far from it, the likelihood of counts falls more slowly than a normal one. Divided by a normal chance of publication, it would rise without
     * bound. So z, the distance from the estimate in standard deviations, gives way to the signed root of the deviance d, which equals z for a normal
     * likelihood. The blend z ((16 + d²) / (16 + z⁴))^¼ is smooth, even where the estimate is not quite at the peak, and turns at about z = 2.
     *
     * @param fall how far the log likelihood at μ lies below that at the estimate, which is d / 2
     */
    private double asIfNormal(PooledStudy study, double mean, double fall) {
        double distance = mean - study.estimate();
        double squared = distance * distance / (study.standardError() * study.standardError() + tau * tau);
        return study.estimate() + distance * Math.sqrt(Math.hypot(4, 2 * fall) / Math.hypot(4, squared));
    }

    /** Returns Σ log D. */
    private double published() {
        if (stale) {
            sumEarlierSteps();
        }
        double lastWeight = weights[cuts];
        double[] within = chances[cuts - 1];
        // Each D lies between the least and the greatest weight, so a run of this many can share one logarithm.
        int run = (int) (LOG_RANGE / (1 + extreme + Math.abs(penalties[cuts])));
        double log = 0;
        for (int start = 0; start < within.length; start += run) {
            double product = 1;
            for (int i = Math.min(within.length, start + run) - 1; i >= start; i--) {
                product *= earlierSteps[i] + lastWeight * (1 - within[i]);
            }
            log += Math.log(product);
        }
        return log;
    }

    private void sumEarlierSteps() {
        Arrays.fill(earlierSteps, 0);
        extreme = 0;
        for (int j = 0; j < cuts; j++) {
            extreme = Math.max(extreme, Math.abs(penalties[j]));
            double fall = weights[j] - (j + 1 < cuts ? weights[j + 1] : 0);
            double[] within = chances[j];
            for (int i = 0; i < within.length; i++) {
                earlierSteps[i] += fall * within[i];
            }
        }
        stale = false;
    }

    private double publishedInLogs() {
        double[] logFalls = new double[cuts];
        for (int j = 0; j < cuts; j++) {
            double step = penalties[j + 1] - penalties[j];
            logFalls[j] = Math.log(step < 1e-5 ? step * (1 - step / 2) : 1 - Math.exp(-step)) - penalties[j];
        }
        double sum = 0;
        for (int i = 0; i < earlierSteps.length; i++) {
            double log = -penalties[cuts];
            for (int j = 0; j < cuts; j++) {
                log = LogSum.of(log, logFalls[j] + logChances[j][i]);
            }
            sum += log;
        }
        return sum;
    }
}
