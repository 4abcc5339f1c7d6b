package dev.bff.core.internal.curves;

import dev.bff.api.Peak;
import dev.bff.core.PluginException;
import dev.bff.core.internal.numerics.Peaks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Finds the peaks and any plateau of a kernel of which nothing is promised, by a scan in u = log |λ|. */
final class KernelScan {
    /** A peak at λ has a width of about 1/λ in u, so this step cannot miss one up to λ = 8, and beyond that a peak's flanks lead to it. */
    static final double STEP = 0.125;
    /** e⁸⁰ is 5e34, near the largest non-centrality that is allowed. */
    private static final double LAST = 80;
    /** A change in the log ratio below this may be a test's own error, and is no turn. */
    private static final double NOISE = 1e-9;

    /** The scan ends this far in u past the last value that is within DEPTH of the highest. */
    private static final double BEYOND = 6;

    /** A value this far below the highest is a factor of 1e-26, which no tolerance can see. */
    private static final double DEPTH = 60;

    /** So many equal values in a row are a plateau. */
    private static final int LEVEL_STEPS = 24;

    private final DoubleUnaryOperator f;
    private final double start;
    private final double[] values;
    private final boolean levelsOff;

    private KernelScan(DoubleUnaryOperator f, double end) {
        this.f = f;
        double first = 0;
        while (first > -Peaks.EDGE
                && !(Math.abs(f.applyAsDouble(first)) < 0.01 && Math.abs(f.applyAsDouble(first - 1)) < 0.01)) {
            first -= 1;
        }
        start = first - 1;
        var scanned = DoubleStream.builder().add(0);
        double best = 0;
        double lastHigh = start;
        double previous = 0;
        int level = 0;
        for (double u = start;
                u <= Math.min(LAST, end + STEP)
                        && u <= lastHigh + BEYOND
                        && (level < LEVEL_STEPS || (best < NOISE && previous > -NOISE));
                u += STEP) {
            double value = far(u, previous < best - DEPTH);
            scanned.add(value);
            best = Math.max(best, value);
            lastHigh = value > best - DEPTH || value > previous ? u : lastHigh;
            level = Math.abs(value - previous) <= 1e-11 * (1 + Math.abs(value)) && Double.isFinite(value)
                    ? level + 1
                    : 0;
            previous = value;
        }
        values = scanned.build().toArray();
        levelsOff = level >= LEVEL_STEPS;
    }

    /** A likelihood that breaks down where it is long negligible did no harm before anything scanned it. */
    private double far(double u, boolean negligible) {
        try {
            return f.applyAsDouble(u);
        } catch (PluginException e) {
            if (!negligible) {
                throw e;
            }
            return Double.NEGATIVE_INFINITY;
        }
    }

    /** Scans a kernel that is known only to fall beyond some u, which may be infinite. */
    static LikelihoodKernel.Outline of(DoubleUnaryOperator f, double end) {
        return new KernelScan(f, end).outline();
    }

    /** The first value is that at λ = 0. */
    private double place(int position) {
        return start + (position - 1) * STEP;
    }

    private LikelihoodKernel.Outline outline() {
        var peaks = new ArrayList<Peak>();
        Peaks.turningDown(values, NOISE)
                .forEach(i -> peaks.add(i == 1 ? Peaks.climb(f, place(i)) : Peaks.refine(f, place(i), STEP)));
        List<Integer> dips =
                Peaks.turningDown(Arrays.stream(values).map(value -> -value).toArray(), NOISE);
        double last = values[values.length - 1];
        double top = Math.max(
                0,
                peaks.stream()
                        .mapToDouble(peak -> f.applyAsDouble(peak.location()))
                        .max()
                        .orElse(0));
        Peak lastPeak = peaks.isEmpty() ? null : peaks.get(peaks.size() - 1);
        double height = lastPeak == null ? 0 : f.applyAsDouble(lastPeak.location());
        boolean endsRising = (peaks.isEmpty() && dips.isEmpty())
                ? last > NOISE
                : !dips.isEmpty() && (lastPeak == null || place(dips.get(dips.size() - 1)) > lastPeak.location());
        double shoulder;
        if (endsRising || last > height - 2) {
            double range = Arrays.stream(values)
                    .map(value -> Math.abs(value - last))
                    .max()
                    .orElse(0);
            shoulder = range < NOISE ? 0 : lastFartherThan(0.1 * Math.min(1, range), last);
            if (endsRising) {
                peaks.add(new Peak(
                        shoulder,
                        Math.min(
                                0.7,
                                Math.max(STEP / 2, (shoulder - lastFartherThan(Math.min(1, range / 2), last)) / 2))));
                top = Math.max(top, last);
            }
        } else {
            shoulder = LikelihoodKernel.shoulder(f, lastPeak, height);
        }
        return new LikelihoodKernel.Outline(
                peaks, top, shoulder, dips.isEmpty(), levelsOff || endsRising ? last : Double.NEGATIVE_INFINITY);
    }

    private double lastFartherThan(double gap, double level) {
        int position = values.length - 1;
        while (position > 0 && Math.abs(values[position] - level) <= gap) {
            position--;
        }
        return place(position + 1);
    }
}
