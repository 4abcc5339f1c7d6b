package dev.bff.core.internal.curves;

import dev.bff.api.EffectScale;
import dev.bff.api.Integral;
import dev.bff.api.Peak;
import dev.bff.api.ScaleMixture;
import dev.bff.core.internal.numerics.Integrals;
import dev.bff.core.internal.priors.ScaleProfile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One study's likelihood under a smooth scale prior, in the variable v = |λ| / λ(1) that all studies share. */
final class StudyMixture implements ScaleMixture {
    /** The table has 2¹¹ slots, several times the points of one integral. It changes no result. */
    private static final int MEMO_BITS = 11;

    private final LikelihoodKernel kernel;
    private final boolean even;
    private final ScaleProfile profile;
    private final Quadrature quadrature;
    private final double multiplier;
    private final double logMultiplier;

    /** Pairs of log v and its kernel value. Integrals at neighbouring ω probe many of the same points. */
    private double @Nullable [] memo;

    private int integrals;

    StudyMixture(
            LikelihoodKernel kernel, boolean even, ScaleProfile profile, EffectScale scale, Quadrature quadrature) {
        this.even = even;
        this.kernel = kernel;
        this.profile = profile;
        this.quadrature = quadrature;
        multiplier = scale.noncentrality(1);
        logMultiplier = Math.log(multiplier);
    }

    @Override
    public double logKernel(double v) {
        return kernel.at(multiplier * v);
    }

    @Override
    public boolean isEven() {
        return even;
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
        quadrature.workers().checkCancelled();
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
        return Integrals.overRealLine(logIntegrand, guesses, quadrature.integrator(), quadrature.tolerance());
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
