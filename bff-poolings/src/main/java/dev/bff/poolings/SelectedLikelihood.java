package dev.bff.poolings;

import dev.bff.api.LogSum;
import dev.bff.api.PooledStudy;
import dev.bff.api.SubModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The log likelihood of published studies: Σᵢ [log Bᵢ(μ, τ) + log w(pᵢ) − log Dᵢ], where Bᵢ is the study's blurred ratio and Dᵢ its chance of being
 * published.
 *
 * <p>With Cᵢⱼ the chance that its p is within cut j, Dᵢ = Σⱼ (wⱼ − wⱼ₊₁) Cᵢⱼ + wₘ. That is Abel's summation of Σ wⱼ P(step j), and has no
 * cancellation where the weights fall. The chances are kept while μ and τ stay, and all of D but its last weight's part while the other weights do.
 */
final class SelectedLikelihood implements SubModel.LogLikelihood {
    /** Beyond this −log w, products of the D could underflow, and they are added in logs. */
    private static final double TINY = 200;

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

    private double mean = Double.NaN;
    private double tau;
    private double logBlurred;
    private boolean stale;

    /** Takes each study's level at each cut, and the number of studies in each step. */
    SelectedLikelihood(Selection selection, List<PooledStudy> studies, double[][] levels, int[] counts) {
        this.selection = selection;
        this.studies = studies;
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
    }

    @Override
    public double at(double effect, double[] unknowns) {
        if (effect != mean || unknowns[0] != tau) {
            moveTo(effect, unknowns[0]);
        }
        for (int j = 1; j < unknowns.length; j++) {
            stale |= j < cuts && penalties[j] != unknowns[j];
            penalties[j] = unknowns[j];
        }
        double log = logBlurred;
        for (int j = 1; j <= cuts; j++) {
            log -= counts[j] * penalties[j];
        }
        return log - (penalties[cuts] > TINY ? publishedInLogs() : published());
    }

    private void moveTo(double newMean, double newTau) {
        mean = newMean;
        tau = newTau;
        logBlurred = 0;
        stale = true;
        for (int i = 0; i < studies.size(); i++) {
            PooledStudy study = studies.get(i);
            logBlurred += study.blurred(tau).applyAsDouble(mean);
            for (int j = 0; j < cuts; j++) {
                DoubleUnaryOperator above = study.logChanceAbove(levels[j][i], tau);
                logChances[j][i] = selection.sides() == 1
                        ? above.applyAsDouble(selection.favoured() * mean)
                        : LogSum.of(above.applyAsDouble(mean), above.applyAsDouble(-mean));
                chances[j][i] = Math.exp(logChances[j][i]);
            }
        }
    }

    /** Returns Σ log D. */
    private double published() {
        if (stale) {
            Arrays.fill(earlierSteps, 0);
            for (int j = 0; j < cuts; j++) {
                double fall = Math.exp(-penalties[j]) - (j + 1 < cuts ? Math.exp(-penalties[j + 1]) : 0);
                for (int i = 0; i < earlierSteps.length; i++) {
                    earlierSteps[i] += fall * chances[j][i];
                }
            }
            stale = false;
        }
        double lastWeight = Math.exp(-penalties[cuts]);
        double[] within = chances[cuts - 1];
        double product = 1;
        double log = 0;
        for (int i = 0; i < earlierSteps.length; i++) {
            product *= earlierSteps[i] + lastWeight * (1 - within[i]);
            if (product < 1e-200 || product > 1e200) {
                log += Math.log(product);
                product = 1;
            }
        }
        return log + Math.log(product);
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
