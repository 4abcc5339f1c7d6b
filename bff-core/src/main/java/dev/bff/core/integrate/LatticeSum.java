package dev.bff.core.integrate;

import dev.bff.api.Integral;
import dev.bff.api.Peak;
import dev.bff.api.ScaleMixture;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One study's integrals at scales that are nodes of the lattice: dot products of its kernel with the prior's weights.
 *
 * <p>A sum walks outwards until the bounds on what is left are negligible. Its terms are kept in four interleaved
 * parts, which give the sums at twice and at four times the step, and so the error, for nothing.
 */
final class LatticeSum {
    /** Below this, terms that matter may have been stored as 0. */
    private static final double SMALLEST_SUM = 1e-250;

    /** A kernel that rises this far in log holds most of the mass near its own peak. */
    private static final double DOMINANT = 30;

    /** A coarser step than this share of the integrand's width seldom passes, so it is not tried. */
    private static final double FIRST_STEP = 0.3;

    private final ScaleMixture mixture;
    private final PriorWeights prior;
    private final double tolerance;
    private final double negligible;
    private final double coarseTolerance;
    private final double logTop;
    private final int firstLevel;
    private final @Nullable KernelHead head;
    private final @Nullable KernelRow[] kernels = new KernelRow[Lattice.LEVELS];
    private final double[] parts = new double[4];
    private long evaluations;

    LatticeSum(ScaleMixture mixture, PriorWeights prior, double tolerance) {
        this.mixture = mixture;
        this.prior = prior;
        this.tolerance = tolerance;
        negligible = tolerance / 25;
        coarseTolerance = 4 * Math.sqrt(tolerance);
        Peak peak = mixture.kernelPeak().orElse(null);
        logTop = peak == null ? 0 : mixture.logKernel(Math.exp(peak.location()));
        // Where it dies out, a kernel in v² falls twice as steeply in log v as one in v.
        double widest = mixture.isEven() ? 0.4 : 0.7;
        double kernelWidth = peak == null ? widest : Math.min(widest, peak.width());
        double priorWidth = mixture.priorPeak().width();
        double width = kernelWidth * priorWidth / Math.sqrt(kernelWidth * kernelWidth + priorWidth * priorWidth);
        int level = 0;
        while (level < Lattice.LEVELS && Lattice.step(level) > FIRST_STEP * width) {
            level++;
        }
        firstLevel = level;
        // The higher the kernel's peak, the sooner it leaves 1.
        double shortfall = mixture.isEven() ? 3.2 + logTop : 22 + 4 * logTop;
        head = logTop > DOMINANT
                ? null
                : KernelHead.fit(
                        this::kernelAt, prior.headPower(), mixture.kernelShoulder() - Math.log(shortfall), negligible);
    }

    private double kernelAt(double v) {
        evaluations++;
        return Math.exp(mixture.logKernel(v) - logTop);
    }

    /** Returns the coarsest level that resolves both factors. */
    int firstLevel() {
        return firstLevel;
    }

    /** Returns the kernel evaluations made since the last call. */
    long takeEvaluations() {
        long taken = evaluations;
        evaluations = 0;
        return taken;
    }

    /** Returns the integral at the scale that is this node of this level, or null if no level can give it. */
    @Nullable
    Integral at(int nodeLevel, int node) {
        for (int level = Math.max(nodeLevel, firstLevel); level < Lattice.LEVELS; level++) {
            KernelRow kernel = kernel(level);
            boolean summed = sum(kernel, level, node << (level - nodeLevel));
            evaluations += kernel.takeEvaluations();
            Integral result = summed ? converged() : null;
            if (result != null || !summed) {
                return result;
            }
        }
        return null;
    }

    private KernelRow kernel(int level) {
        KernelRow row = kernels[level];
        if (row == null) {
            row = new KernelRow(mixture, level, logTop, head, level == 0 ? null : kernels[level - 1]);
            kernels[level] = row;
        }
        return row;
    }

    /** Fills the four parts, and tells whether the sum stayed on the lattice and within the range of a double. */
    private boolean sum(KernelRow kernel, int level, int shift) {
        int offset = kernel.origin() - shift;
        boolean onLattice;
        if (head != null && prior.settles(level)) {
            onLattice = startWithHead(kernel.headTerms(), level, offset) && walk(kernel, level, offset, 0, 1);
        } else {
            int priorBlock = Math.floorDiv(prior.centre(level) - offset, Lattice.BLOCK);
            int start = logTop > DOMINANT ? kernel.centre() : Math.min(kernel.centre(), priorBlock);
            Arrays.fill(parts, 0);
            onLattice = walk(kernel, level, offset, start, 1) && walk(kernel, level, offset, start - 1, -1);
        }
        return onLattice && parts[0] + parts[1] + (parts[2] + parts[3]) > SMALLEST_SUM;
    }

    private boolean startWithHead(double[][] terms, int level, int offset) {
        WeightRow row = prior.covering(level, offset);
        if (row == null) {
            return false;
        }
        for (int part = 0; part < 4; part++) {
            parts[part] = KernelHead.dot(terms[part], row.moments, offset - 4 + part - row.first);
        }
        return true;
    }

    /** Adds blocks from one on, to the left for side −1 or to the right, until the rest is negligible. */
    private boolean walk(KernelRow kernel, int level, int offset, int start, int side) {
        double p0 = parts[0];
        double p1 = parts[1];
        double p2 = parts[2];
        double p3 = parts[3];
        WeightRow row = null;
        for (int index = start; ; index += side) {
            int node = index * Lattice.BLOCK + offset;
            KernelRow.Block k = kernel.block(index);
            row = row != null && row.covers(node) ? row : prior.covering(level, node);
            if (k == null || row == null) {
                return false;
            }
            double[] a = k.values();
            double[] w = row.weights;
            int i = node - row.first;
            p3 += a[15] * w[i + 15] + a[11] * w[i + 11] + (a[7] * w[i + 7] + a[3] * w[i + 3]);
            p0 += a[0] * w[i] + a[4] * w[i + 4] + (a[8] * w[i + 8] + a[12] * w[i + 12]);
            p1 += a[1] * w[i + 1] + a[5] * w[i + 5] + (a[9] * w[i + 9] + a[13] * w[i + 13]);
            p2 += a[2] * w[i + 2] + a[6] * w[i + 6] + (a[10] * w[i + 10] + a[14] * w[i + 14]);
            double rest = side < 0
                    ? k.largestBelow() * row.massBelow(i)
                    : k.largestAbove() * row.massAbove(i + Lattice.BLOCK - 1);
            if (rest <= negligible * (p0 + p1 + (p2 + p3))) {
                parts[0] = p0;
                parts[1] = p1;
                parts[2] = p2;
                parts[3] = p3;
                return true;
            }
        }
    }

    private @Nullable Integral converged() {
        double even = parts[0] + parts[2];
        double odd = parts[1] + parts[3];
        double inverse = 1 / (even + odd);
        // The even and odd sums can agree by chance. This measure of the error at four times the step cannot vanish so.
        double cosine = (parts[0] - parts[2]) * inverse;
        double sine = (parts[1] - parts[3]) * inverse;
        if (!(cosine * cosine + sine * sine <= coarseTolerance)) {
            return null;
        }
        double logValue = logTop + Math.log(even + odd);
        // A large value may share a stencil with smaller ones, so it does not get the full allowance for its size.
        double error = Math.abs(even - odd) * inverse + 2 * negligible + 1e-15 * (4 + logTop);
        return error <= tolerance || error <= 0.25 * tolerance * Math.abs(logValue)
                ? new Integral(logValue, error, 0)
                : null;
    }
}
