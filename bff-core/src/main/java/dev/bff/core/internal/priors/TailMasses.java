package dev.bff.core.internal.priors;

import dev.bff.api.Integral;
import dev.bff.api.LogSum;
import dev.bff.api.Support;
import dev.bff.core.internal.numerics.LineRule;
import java.util.Optional;

/**
 * The mass that a smooth scale prior has in a region, from the two tails of its magnitude. It takes a tenth of the values that a general rule does.
 *
 * <p>With g the density of u = log |λ|, the tail beyond u that leads away from the peak is ∫ g(u ± s) ds over s &gt; 0. The substitution
 * s = h exp(v − exp(−v)), where g falls by about a factor of e within h, makes that a double-exponential integral for a {@link LineRule}.
 * The other tail is its complement.
 */
final class TailMasses {
    /** The tightest that a user may set. */
    private static final double TOLERANCE = 1e-14;

    /** Two units in the last place of a log. */
    private static final double ROUNDING = 4e-16;

    /** Below this log density, rounding is a tenth of the default tolerance, and the general rule measures what it costs. */
    private static final double LOWEST = -2e4;

    /** A complement that is smaller than this would lose more than a digit. */
    private static final double LEAST_COMPLEMENT = 0.1;

    private final ScaleProfile profile;

    private TailMasses(ScaleProfile profile) {
        this.profile = profile;
    }

    /** Returns the mass of a region of λ under the prior at a scale, or nothing if the region is not made of tails. */
    static Optional<Integral> of(ScaleProfile profile, double scale, Region region, Support support) {
        if (!profile.isSmoothWithOnePeak()) {
            return Optional.empty();
        }
        var tails = new TailMasses(profile);
        double log = Double.NEGATIVE_INFINITY;
        for (Region piece : region.pieces()) {
            log = LogSum.of(log, tails.logBetween(piece.lower() / scale, piece.upper() / scale));
            if (support == Support.SIGNED) {
                log = LogSum.of(log, tails.logBetween(-piece.upper() / scale, -piece.lower() / scale));
            }
        }
        log -= support == Support.SIGNED ? Math.log(2) : 0;
        return Double.isFinite(log)
                ? Optional.of(new Integral(log, TOLERANCE + ROUNDING * Math.abs(log), 0))
                : Optional.empty();
    }

    /** Returns the log chance that the magnitude lies between two values, or NaN if that is no tail. */
    private double logBetween(double from, double to) {
        if (to <= Math.max(0, from)) {
            return Double.NEGATIVE_INFINITY;
        }
        if (to == Double.POSITIVE_INFINITY) {
            return from <= 0 ? 0 : logTail(Math.log(from), 1);
        }
        return from <= 0 ? logTail(Math.log(to), -1) : Double.NaN;
    }

    /** Returns the log of the mass below u, for the direction −1, or above it. */
    private double logTail(double u, int direction) {
        int outwards = u < profile.peak().location() ? -1 : 1;
        double far = logOuterTail(u, outwards);
        if (direction == outwards) {
            return far;
        }
        return 1 - Math.exp(far) < LEAST_COMPLEMENT ? Double.NaN : Math.log1p(-Math.exp(far));
    }

    private double logOuterTail(double u, int outwards) {
        double edge = profile.inLog(u);
        if (!(edge > LOWEST)) {
            return Double.NaN;
        }
        double width = profile.peak().width();
        // The fall over a tenth of the peak's width gives the slope, and so the length h.
        double fall = edge - profile.inLog(u + outwards * 0.1 * width);
        double length = width / (1 + 10 * Math.max(0, fall));
        return new LineRule(TOLERANCE).of(v -> {
            double squeeze = Math.exp(-v);
            double logDistance = Math.log(length) + v - squeeze;
            return profile.inLog(u + outwards * Math.exp(logDistance)) + logDistance + Math.log(1 + squeeze);
        });
    }
}
