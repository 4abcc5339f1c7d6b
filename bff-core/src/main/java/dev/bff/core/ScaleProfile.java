package dev.bff.core;

import dev.bff.api.Distribution;
import dev.bff.api.Peak;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScaleMixture;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import dev.bff.core.internal.Corners;
import dev.bff.core.internal.Peaks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** What the framework learns about a scale prior by looking at its unit density: its range, peaks and smoothness. */
final class ScaleProfile {
    private static final double STEP = 0.25;
    private static final int REACH = 80;

    private final DoubleUnaryOperator logDensity;
    private final List<Peak> peaks = new ArrayList<>();
    private final List<Double> breakpoints;
    private final boolean logConcave;

    ScaleProfile(ScalePrior prior, PriorRequest request) {
        var guard = new Guard(prior);
        DoubleUnaryOperator unit = guard.call("building its density", () -> prior.unitLogDensity(request));
        double logSides = prior.support() == Support.SIGNED ? Math.log(2) : 0;
        logDensity = guard.log(
                "log density", x -> x > 0 && x < 1e300 ? unit.applyAsDouble(x) + logSides : Double.NEGATIVE_INFINITY);
        breakpoints = Corners.of(logDensity);
        double[] scan = new double[2 * REACH + 1];
        Arrays.setAll(scan, i -> inLog((i - REACH) * STEP));
        boolean concave = true;
        for (int i = 1; i < scan.length - 1; i++) {
            double u = (i - REACH) * STEP;
            if (scan[i] > scan[i - 1] && scan[i] >= scan[i + 1]) {
                peaks.add(Peaks.refine(this::inLog, u, STEP));
            }
            concave &= !(scan[i - 1] + scan[i + 1] - 2 * scan[i] > 1e-9 * (1 + Math.abs(scan[i])));
        }
        logConcave = concave;
    }

    /** Returns the log density of the magnitude |λ| at unit scale. */
    DoubleUnaryOperator logDensity() {
        return logDensity;
    }

    /** Returns the log density of log |λ| at unit scale. */
    double inLog(double u) {
        return logDensity.applyAsDouble(Math.exp(u)) + u;
    }

    /** Tells whether it suits a {@link ScaleMixture}. */
    boolean isSmoothWithOnePeak() {
        return breakpoints.isEmpty() && peaks.size() == 1;
    }

    /** Tells whether every curve under it has one peak, as a log-concave density keeps a likelihood unimodal. */
    boolean givesOnePeak() {
        return isSmoothWithOnePeak() && logConcave;
    }

    Peak peak() {
        return peaks.get(0);
    }

    /** Returns the distribution of λ at this scale, with half of the mass on each side or all on one. */
    Distribution.Continuous at(double size, double lower, double upper) {
        double logShare = lower < 0 && upper > 0 ? Math.log(0.5) : 0;
        var cuts = new ArrayList<>(breakpoints);
        if (!isSmoothWithOnePeak()) {
            peaks.stream()
                    .map(peak -> Math.exp(peak.location()))
                    .filter(x -> breakpoints.stream().noneMatch(edge -> Math.abs(Math.log(edge / x)) < 1e-6))
                    .forEach(cuts::add);
        }
        return Distribution.continuous(0, size, x -> logDensity.applyAsDouble(Math.abs(x)) + logShare)
                .between(lower, upper)
                .withBreakpoints(cuts.stream()
                        .flatMap(x -> Stream.of(-size * x, size * x))
                        .toList());
    }
}
