package dev.bff.meta.internal.pooling;

import dev.bff.api.Distribution;
import dev.bff.core.IntegrationException;
import dev.bff.core.internal.numerics.Frame;
import dev.bff.core.internal.numerics.LineRule;
import dev.bff.core.internal.numerics.Memo;
import dev.bff.core.internal.numerics.Peaks;
import dev.bff.core.internal.numerics.TrapezoidParts;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One study's likelihood ratio when its true effect is a scale mixture of normals about μ: log E[B(μ, τs)], where B(μ, σ) is the ratio blurred
 * at σ, and the mean is over the stretch s.
 *
 * <p>The mean is a trapezoid sum on one lattice of log σ, whatever τ is. B is then computed once for each μ, the weights once for each τ, and
 * the sum is a scalar product. {@link TrapezoidParts} holds it to about 1e-8. Where that fails, a {@link LineRule} takes the integral.
 */
final class BlurMixture {
    /** For Student's t with four df, this step in log σ leaves an error of 1e-10. A narrower stretch gets a shorter one. */
    private static final double STEP = 1.0 / 6;
    /** The lattice reaches this far to each side of the study's standard error, in log. */
    private static final double LOG_RANGE = 24;

    private static final double NEGLIGIBLE = 1e-11;
    private static final int MOST_KEPT = 512;

    private final Blurred blurred;
    private final Frame frame;
    private final Distribution.Continuous stretch;
    private final double step;
    private final int size;
    private final double logTop;
    /** For each μ, B over its highest value at each node, or 0 where that is not known yet. Two threads at worst store the same number. */
    private final Memo<Double, double[]> rows = new Memo<>(MOST_KEPT);

    private final Memo<Double, DoubleUnaryOperator> slices = new Memo<>(MOST_KEPT);

    BlurMixture(Blurred blurred, Frame frame, Distribution.Continuous stretch) {
        this.blurred = blurred;
        this.frame = frame;
        this.stretch = stretch;
        step = Math.min(
                STEP,
                0.7 * Peaks.climb(this::logWeight, Math.log(stretch.scale())).width());
        size = (int) Math.min(4000, 2 * LOG_RANGE / step);
        logTop = blurred.at(0).applyAsDouble(frame.centre());
    }

    private double logWeight(double logStretch) {
        return stretch.logDensity(Math.exp(logStretch)) + logStretch;
    }

    private double logBlur(int node) {
        return Math.log(frame.width()) + (node - 0.5 * size) * step;
    }

    DoubleUnaryOperator at(double tau) {
        return slices.get(tau, this::slice);
    }

    private DoubleUnaryOperator slice(double tau) {
        double logTau = Math.log(tau);
        // Far below the standard error a blur changes nothing.
        if (logTau + Math.log(stretch.scale()) < Math.log(frame.width()) - LOG_RANGE / 2) {
            return blurred.at(0);
        }
        int centre = (int) Math.max(0, Math.min(size - 1, (logTau + Math.log(stretch.scale()) - logBlur(0)) / step));
        int first = centre;
        while (first > 0 && logWeight(logBlur(first) - logTau) > -40) {
            first--;
        }
        int start = first;
        double[] weights = IntStream.range(start, size)
                .mapToDouble(node -> step * Math.exp(logWeight(logBlur(node) - logTau)))
                .limit(centre - start + (int) (16 / step))
                .toArray();
        return mean -> {
            double value = start == 0 ? Double.NaN : onLattice(mean, start, centre, weights);
            return Double.isNaN(value) ? alone(mean, tau) : value;
        };
    }

    private double onLattice(double mean, int start, int centre, double[] weights) {
        double[] row = rows.get(mean, key -> new double[size]);
        double[] parts = new double[TrapezoidParts.COUNT];
        double total = 0;
        // B falls with σ once that exceeds the distance from the estimate.
        double falling =
                Math.max(centre, Math.log(1 + Math.abs(mean - frame.centre()) / frame.width()) / step + 0.5 * size);
        for (int i = 0; i < weights.length; i++) {
            int node = start + i;
            if (row[node] == 0) {
                row[node] = Math.max(
                        Double.MIN_NORMAL,
                        Math.exp(blurred.at(Math.exp(logBlur(node))).applyAsDouble(mean) - logTop));
            }
            double term = weights[i] * row[node];
            parts[node & (TrapezoidParts.COUNT - 1)] += term;
            total += term;
            if (node > falling && term < NEGLIGIBLE * total) {
                return total > 1e-250 && TrapezoidParts.haveConverged(parts, 3e-4)
                        ? logTop + Math.log(total)
                        : Double.NaN;
            }
        }
        return Double.NaN;
    }

    private double alone(double mean, double tau) {
        double value = new LineRule(1e-9)
                .of(
                        (u, allowed) -> {
                            double weight = logWeight(u);
                            return weight < -1e4
                                    ? Double.NEGATIVE_INFINITY
                                    : weight + blurred.at(tau * Math.exp(u)).applyAsDouble(mean);
                        },
                        Double.NEGATIVE_INFINITY,
                        logTop,
                        LineRule.Scan.WHOLE);
        if (Double.isNaN(value)) {
            throw IntegrationException.unconverged(
                    "The mean over the stretch of a study's blur did not converge: give it a density that is smooth on s > 0.");
        }
        return value;
    }
}
