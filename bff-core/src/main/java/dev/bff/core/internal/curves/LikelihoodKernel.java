package dev.bff.core.internal.curves;

import dev.bff.api.Likelihood;
import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.Peaks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A log likelihood ratio as a function of the size of λ, on one side or averaged over both: the factor of a Bayes factor's
 * integrand that does not depend on the prior.
 *
 * <p>Its {@link Outline} tells an integrator where the mass is, in u = log |λ|. A ratio that promises one peak is climbed, and any
 * other is scanned by {@link KernelScan}.
 */
final class LikelihoodKernel {
    /** A log ratio this close to 0 cannot be told from rounding. */
    private static final double FLAT = 1e-12;

    private final DoubleUnaryOperator logRatio;
    private final Outline outline;

    /**
     * What is known of the kernel's course.
     *
     * @param peaks from left to right; a rise to a plateau counts as one, where it ends
     * @param top the highest value, which is 0 if it only falls
     * @param shoulder a point beyond any peak where it has fallen by about 2, or has all but levelled off
     * @param simple whether it only falls, or rises once and then falls or stays level
     * @param plateau the value at which it levels off; negative infinity if it does not
     */
    record Outline(List<Peak> peaks, double top, double shoulder, boolean simple, double plateau) {
        Outline with(Peak spike, double height) {
            List<Peak> all = Stream.concat(peaks.stream(), Stream.of(spike))
                    .sorted(Comparator.comparingDouble(Peak::location))
                    .toList();
            return new Outline(all, Math.max(top, height), Math.max(shoulder, spike.location()), false, plateau);
        }
    }

    private LikelihoodKernel(DoubleUnaryOperator logRatio, Outline outline) {
        this.logRatio = logRatio;
        this.outline = outline;
    }

    /** Returns the kernel of both sides of a likelihood whose two-sided ratio has one peak. */
    static LikelihoodKernel ofBell(Likelihood likelihood) {
        return new LikelihoodKernel(
                likelihood::logTwoSidedRatio, ofOnePeak(u -> likelihood.logTwoSidedRatio(Math.exp(u))));
    }

    /** Returns the kernel of one side of a likelihood. */
    static LikelihoodKernel ofSide(Likelihood likelihood, int sign) {
        DoubleUnaryOperator logRatio = size -> likelihood.logLikelihoodRatio(sign * size);
        DoubleUnaryOperator inLog = u -> logRatio.applyAsDouble(Math.exp(u));
        if (likelihood.shape() != Likelihood.Shape.ANY) {
            return new LikelihoodKernel(logRatio, ofOnePeak(inLog));
        }
        Outline outline = KernelScan.of(inLog, Math.log(likelihood.reach()));
        for (Peak spike : likelihood.spikes()) {
            double size = sign * spike.location();
            if (spike.width() < KernelScan.STEP / 2 * size) {
                outline = outline.with(new Peak(Math.log(size), spike.width() / size), logRatio.applyAsDouble(size));
            }
        }
        return new LikelihoodKernel(logRatio, outline);
    }

    private static Outline ofOnePeak(DoubleUnaryOperator f) {
        Peak peak = findPeak(f);
        double top = peak == null ? 0 : f.applyAsDouble(peak.location());
        return new Outline(
                peak == null ? List.of() : List.of(peak), top, shoulder(f, peak, top), true, Double.NEGATIVE_INFINITY);
    }

    /** Returns where the kernel has fallen by about 2 from a peak, or from the start if there is none. */
    static double shoulder(DoubleUnaryOperator f, @Nullable Peak peak, double height) {
        double u = peak == null ? 0 : peak.location();
        double step = peak == null ? 0.5 : Math.min(0.5, peak.width());
        while (peak == null && u > -Peaks.EDGE && f.applyAsDouble(u) < -2) {
            u -= step;
        }
        for (int i = 0; i < 200 && f.applyAsDouble(u) >= height - 2; i++) {
            u += step;
        }
        return u;
    }

    /** A ratio with one peak that starts at 1 exceeds 1 all the way up to it, so any point above 1 leads there. */
    private static @Nullable Peak findPeak(DoubleUnaryOperator f) {
        int flat = 0;
        for (double u = 0; flat < 2 && u > -Peaks.EDGE; u -= 3) {
            double value = f.applyAsDouble(u);
            if (value > FLAT) {
                return Peaks.climb(f, u);
            }
            flat = value > -FLAT ? flat + 1 : 0;
        }
        return null;
    }

    double at(double size) {
        return logRatio.applyAsDouble(size);
    }

    Outline outline() {
        return outline;
    }

    /** Returns the first peak. */
    Optional<Peak> peak() {
        return outline.peaks.isEmpty() ? Optional.empty() : Optional.of(outline.peaks.get(0));
    }

    double top() {
        return outline.top;
    }

    double shoulder() {
        return outline.shoulder;
    }

    boolean levelsOff() {
        return outline.plateau > Double.NEGATIVE_INFINITY;
    }

    /** Returns the places and widths of the mass in λ itself, on the side of this sign. */
    List<Peak> landmarks(int sign) {
        var landmarks = new ArrayList<Peak>();
        if (outline.top < 2 || !outline.simple) {
            landmarks.add(new Peak(0, Math.exp(outline.shoulder)));
        }
        for (Peak peak : outline.top < 2 && outline.simple ? List.<Peak>of() : outline.peaks) {
            double size = Math.exp(peak.location());
            landmarks.add(new Peak(sign * size, size * peak.width()));
        }
        return landmarks;
    }
}
