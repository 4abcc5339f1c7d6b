package dev.bff.core.integrate;

import dev.bff.api.Integral;
import dev.bff.api.Peak;
import dev.bff.api.ScaleMixture;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The fast path: each integral of a curve is a dot product of the study's kernel with the prior's weights.
 *
 * <p>The sum walks outwards until the bounds on what is left are negligible. Its terms are kept in four interleaved
 * parts, which give the sums at twice and at four times the step, and so the error, for nothing.
 */
final class LatticeSweep implements Function<double[], Integral[]> {
    /** Below this, terms that matter may have been stored as 0. */
    private static final double SMALLEST_SUM = 1e-250;

    /** A kernel that rises this far in log holds most of the mass near its own peak. */
    private static final double DOMINANT = 30;

    private final ScaleMixture mixture;
    private final double tolerance;
    private final double negligible;
    private final double coarseTolerance;
    private final WeightCache cache;
    private final double logTop;
    private final int firstLevel;
    private final @Nullable KernelRow[] kernels = new KernelRow[Lattice.LEVELS];
    private final double[] parts = new double[4];

    LatticeSweep(ScaleMixture mixture, double tolerance, WeightCache cache) {
        this.mixture = mixture;
        this.tolerance = tolerance;
        this.cache = cache;
        negligible = tolerance / 100;
        coarseTolerance = 4 * Math.sqrt(tolerance);
        Peak peak = mixture.kernelPeak().orElse(null);
        logTop = peak == null ? 0 : mixture.logKernel(Math.exp(peak.location()));
        double kernelWidth = peak == null ? 1 : peak.width();
        double priorWidth = mixture.priorPeak().width();
        double width = kernelWidth * priorWidth / Math.sqrt(kernelWidth * kernelWidth + priorWidth * priorWidth);
        int level = 0;
        while (level < Lattice.LEVELS && Lattice.step(level) > 0.4 * width) {
            level++;
        }
        firstLevel = level;
    }

    @Override
    public Integral[] apply(double[] scales) {
        Integral[] results = new Integral[scales.length];
        for (int from = 0; from < scales.length; from += WeightCache.CHUNK) {
            int to = Math.min(scales.length, from + WeightCache.CHUNK);
            var weights = cache.get(mixture.logPrior(), Arrays.copyOfRange(scales, from, to));
            // A larger ω seldom does with a coarser step, so each starts at the level that served the one before.
            int level = firstLevel;
            for (int i = from; i < to; i++) {
                Integral result = null;
                long evaluations = 0;
                for (int tried = level; tried < Lattice.LEVELS && result == null; tried++) {
                    KernelRow kernel = kernel(tried);
                    boolean summed = sum(kernel, weights.row(mixture, i - from, tried));
                    evaluations += kernel.takeEvaluations();
                    if (!summed) {
                        break;
                    }
                    result = converged(evaluations);
                    level = tried;
                }
                results[i] = result != null ? result : alone(scales[i], evaluations);
            }
        }
        return results;
    }

    private Integral alone(double scale, long spent) {
        Integral integral = mixture.integrateAlone(scale);
        return new Integral(integral.logValue(), integral.error(), integral.evaluations() + spent);
    }

    private KernelRow kernel(int level) {
        KernelRow row = kernels[level];
        if (row == null) {
            row = new KernelRow(mixture, level, logTop, level == 0 ? null : kernels[level - 1]);
            kernels[level] = row;
        }
        return row;
    }

    /** Fills the four parts, and tells whether the sum stayed on the lattice and within the range of a double. */
    private boolean sum(KernelRow kernel, WeightRow prior) {
        int start = logTop > DOMINANT ? kernel.centre() : Math.min(kernel.centre(), prior.centre());
        double p0 = 0;
        double p1 = 0;
        double p2 = 0;
        double p3 = 0;
        for (int index = start, side = 1; ; index += side) {
            KernelRow.Block k = kernel.block(index);
            WeightRow.Block w = prior.block(index);
            if (k == null || w == null) {
                return false;
            }
            double[] a = k.values();
            double[] b = w.weights();
            p0 += a[12] * b[12] + a[8] * b[8] + (a[4] * b[4] + a[0] * b[0]);
            p1 += a[13] * b[13] + a[9] * b[9] + (a[5] * b[5] + a[1] * b[1]);
            p2 += a[14] * b[14] + a[10] * b[10] + (a[6] * b[6] + a[2] * b[2]);
            p3 += a[15] * b[15] + a[11] * b[11] + (a[7] * b[7] + a[3] * b[3]);
            double allowed = negligible * (p0 + p1 + (p2 + p3));
            if (side > 0) {
                if (k.largestAbove() * w.massAbove() <= allowed) {
                    index = start;
                    side = -1;
                }
            } else if (k.largestBelow() * w.massBelow() <= allowed) {
                break;
            } else if (k.driftBelow() * w.massBelow() + kernel.atZero() * w.tailError() <= allowed) {
                // The kernel has settled at its value at 0 and the prior on a power law, so the rest is geometric.
                double r = w.ratio();
                double tail = kernel.atZero() * b[0] * r / (1 - r * r * r * r);
                p3 += tail;
                p2 += tail * r;
                p1 += tail * r * r;
                p0 += tail * r * r * r;
                break;
            }
        }
        parts[0] = p0;
        parts[1] = p1;
        parts[2] = p2;
        parts[3] = p3;
        return p0 + p1 + p2 + p3 > SMALLEST_SUM;
    }

    private @Nullable Integral converged(long evaluations) {
        double even = parts[0] + parts[2];
        double odd = parts[1] + parts[3];
        double inverse = 1 / (even + odd);
        double logValue = logTop + Math.log(even + odd);
        double error = Math.abs(even - odd) * inverse + 2 * negligible + 1e-15 * (4 + logTop);
        // The even and odd sums can agree by chance. This measure of the error at four times the step cannot vanish so.
        double cosine = (parts[0] - parts[2]) * inverse;
        double sine = (parts[1] - parts[3]) * inverse;
        boolean resolved = cosine * cosine + sine * sine <= coarseTolerance;
        return resolved && error <= tolerance * Math.max(1, Math.abs(logValue))
                ? new Integral(logValue, error, evaluations)
                : null;
    }
}
