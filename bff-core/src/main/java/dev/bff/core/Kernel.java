package dev.bff.core;

import dev.bff.api.Peak;
import dev.bff.core.internal.Peaks;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A log likelihood ratio as a function of the size of λ, on one side or both, with its landmarks in log |λ|. */
final class Kernel {
    /** A log ratio this close to 0 cannot be told from rounding. */
    private static final double FLAT = 1e-12;

    private final DoubleUnaryOperator logRatio;
    private final @Nullable Peak peak;
    private final double top;
    private final double shoulder;

    Kernel(DoubleUnaryOperator logRatio) {
        this.logRatio = logRatio;
        peak = findPeak(this::inLog);
        top = peak == null ? 0 : inLog(peak.location());
        double u = peak == null ? 0 : peak.location();
        double step = peak == null ? 0.5 : Math.min(0.5, peak.width());
        while (peak == null && u > -Peaks.EDGE && inLog(u) < -2) {
            u -= step;
        }
        for (int i = 0; i < 200 && inLog(u) >= top - 2; i++) {
            u += step;
        }
        shoulder = u;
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

    private double inLog(double u) {
        return logRatio.applyAsDouble(Math.exp(u));
    }

    Optional<Peak> peak() {
        return Optional.ofNullable(peak);
    }

    /** Returns the log ratio at the peak. */
    double top() {
        return top;
    }

    /** Returns a point beyond any peak where the log ratio has fallen by about 2. */
    double shoulder() {
        return shoulder;
    }

    /** Returns the place and width of the mass in λ itself, on the side of this sign. */
    Peak landmark(int sign) {
        if (peak == null || top < 2) {
            return new Peak(0, Math.exp(shoulder));
        }
        double size = Math.exp(peak.location());
        return new Peak(sign * size, size * peak.width());
    }
}
