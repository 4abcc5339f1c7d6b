package dev.bff.core.internal.priors;

import dev.bff.api.Distribution;
import dev.bff.api.Peak;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScaleMixture;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import dev.bff.core.internal.numerics.Peaks;
import dev.bff.core.internal.providers.Guard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** What the framework learns about a scale prior by looking at its unit density: its range, peaks and smoothness. */
public final class ScaleProfile {
    /** The scan's step in log x. A narrower peak is still found, as the highest of its neighbours. */
    private static final double STEP = 0.25;
    /** The steps on each side, which cover e⁻²⁰ to e²⁰, as {@link Corners} does. */
    private static final int STEPS_ON_EACH_SIDE = 80;

    private final DoubleUnaryOperator logDensity;
    private final List<Peak> peaks = new ArrayList<>();
    private final List<Double> breakpoints;
    private final boolean logConcave;

    public ScaleProfile(ScalePrior prior, PriorRequest request) {
        var guard = new Guard(prior);
        DoubleUnaryOperator unit = guard.call("building its density", () -> prior.unitLogDensity(request));
        double logSides = prior.support() == Support.SIGNED ? Math.log(2) : 0;
        logDensity = guard.log(
                "log density", x -> x > 0 && x < 1e300 ? unit.applyAsDouble(x) + logSides : Double.NEGATIVE_INFINITY);
        breakpoints = Corners.of(logDensity);
        double[] scan = new double[2 * STEPS_ON_EACH_SIDE + 1];
        Arrays.setAll(scan, i -> inLog((i - STEPS_ON_EACH_SIDE) * STEP));
        boolean concave = true;
        for (int i = 1; i < scan.length - 1; i++) {
            double u = (i - STEPS_ON_EACH_SIDE) * STEP;
            if (scan[i] > scan[i - 1] && scan[i] >= scan[i + 1]) {
                Peak peak = Peaks.refine(this::inLog, u, STEP);
                // A density that ends at its highest has a corner there, and no peak.
                if (breakpoints.stream().noneMatch(edge -> Math.abs(Math.log(edge) - peak.location()) < 1e-6)) {
                    peaks.add(peak);
                }
            }
            concave &= !(scan[i - 1] + scan[i + 1] - 2 * scan[i] > 1e-9 * (1 + Math.abs(scan[i])));
        }
        logConcave = concave;
    }

    /** Returns the log density of the magnitude |λ| at unit scale. */
    public DoubleUnaryOperator logDensity() {
        return logDensity;
    }

    /** Returns the log density of log |λ| at unit scale. */
    public double inLog(double u) {
        return logDensity.applyAsDouble(Math.exp(u)) + u;
    }

    /** Tells whether it suits a {@link ScaleMixture}. */
    public boolean isSmoothWithOnePeak() {
        return breakpoints.isEmpty() && peaks.size() == 1;
    }

    /** Tells whether every curve under it has one peak, as a log-concave density keeps a likelihood unimodal. */
    public boolean givesOnePeak() {
        return isSmoothWithOnePeak() && logConcave;
    }

    public Peak peak() {
        return peaks.get(0);
    }

    /** Returns the distribution of λ at this scale, with half of the mass on each side or all on one. */
    Distribution.Continuous at(double size, double lower, double upper) {
        double logShare = lower < 0 && upper > 0 ? Math.log(0.5) : 0;

        List<Peak> humps = peaks.stream()
                .filter(peak -> peak.width() < 0.5 || Math.abs(peak.location()) > 1)
                .map(peak ->
                        new Peak(size * Math.exp(peak.location()), size * Math.exp(peak.location()) * peak.width()))
                .flatMap(peak -> Stream.of(peak, new Peak(-peak.location(), peak.width())))
                .toList();
        return Distribution.continuous(0, size, x -> logDensity.applyAsDouble(Math.abs(x)) + logShare)
                .withPeaks(humps)
                .between(lower, upper)
                .withBreakpoints(breakpoints.stream()
                        .flatMap(x -> Stream.of(-size * x, size * x))
                        .toList());
    }
}
