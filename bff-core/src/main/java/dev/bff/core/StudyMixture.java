package dev.bff.core;

import dev.bff.api.Integral;
import dev.bff.api.Peak;
import dev.bff.api.ScaleMixture;
import dev.bff.core.internal.Integrals;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One study's likelihood under a smooth scale prior, in the variable v = |λ| / λ(1) that all studies share. */
final class StudyMixture implements ScaleMixture {
    private static final int MEMO_BITS = 11;

    private final Kernel kernel;
    private final ScaleProfile profile;
    private final Model model;
    private final double multiplier;
    private final double logMultiplier;

    /** Pairs of log v and its kernel value. Integrals at neighbouring ω probe many of the same points. */
    private double @Nullable [] memo;

    private int integrals;

    StudyMixture(Kernel kernel, ScaleProfile profile, Model model) {
        this.kernel = kernel;
        this.profile = profile;
        this.model = model;
        multiplier = model.effectScale().noncentrality(1);
        logMultiplier = Math.log(multiplier);
    }

    @Override
    public double logKernel(double v) {
        return kernel.at(multiplier * v);
    }

    @Override
    public Optional<Peak> kernelPeak() {
        return kernel.peak().map(peak -> new Peak(peak.location() - logMultiplier, peak.width()));
    }

    @Override
    public double kernelShoulder() {
        return kernel.shoulder() - logMultiplier;
    }

    @Override
    public DoubleUnaryOperator logPrior() {
        return profile.logDensity();
    }

    @Override
    public Peak priorPeak() {
        return profile.peak();
    }

    @Override
    public Integral integrateAlone(double scale) {
        model.engine().workers().checkCancelled();
        if (++integrals == 2) {
            memo = new double[2 << MEMO_BITS];
            Arrays.fill(memo, Double.NaN);
        }
        double shift = Math.log(scale);
        var guesses = List.of(
                new Peak(shift + priorPeak().location(), priorPeak().width()),
                kernel.top() > 2 ? kernelPeak().orElseThrow() : new Peak(kernelShoulder(), 1));
        DoubleUnaryOperator logIntegrand = u -> {
            double logPrior = profile.inLog(u - shift);
            return logPrior == Double.NEGATIVE_INFINITY ? logPrior : logPrior + kernelInLog(u);
        };
        return Integrals.overRealLine(logIntegrand, guesses, model.integrator(), model.tolerance());
    }

    private double kernelInLog(double u) {
        if (memo == null) {
            return logKernel(Math.exp(u));
        }
        int slot = 2 * (int) (((Double.doubleToRawLongBits(u) >>> 20) * 0x9E3779B97F4A7C15L) >>> (64 - MEMO_BITS));
        if (memo[slot] != u) {
            memo[slot + 1] = logKernel(Math.exp(u));
            memo[slot] = u;
        }
        return memo[slot + 1];
    }
}
