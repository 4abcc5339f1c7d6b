package dev.bff.meta.internal.pooling;

import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.NormalTail;
import java.util.function.DoubleUnaryOperator;

/**
 * A likelihood ratio that rises to a plateau, as a blur sees it from far away: a step of the same height.
 *
 * <p>The step stands where it has as much area as the ratio, so the first error is of the order of the squared ratio
 * of the rise's width to the length over which the blur's density changes.
 */
final class StepApproximation {
    /** The error is the square of the rise's width over the blur, so from this ratio on it is 1e-14. */
    private static final double WIDTHS = 1e7;

    private final DoubleUnaryOperator logRatio;
    private final double side;
    private final double logHeight;
    private final double place;
    private final double width;

    /** Takes the ratio, the place and width of its rise, and the sign of the side on which it levels off. */
    StepApproximation(DoubleUnaryOperator logRatio, Peak rise, double side) {
        this.logRatio = logRatio;
        this.side = side;
        width = rise.width();
        logHeight = logRatio.applyAsDouble(rise.location() + side * 1e4 * width);
        double missing = 0;
        for (int i = -4000; i < 4000; i++) {
            missing += (i < 0 ? 0 : 1)
                    - Math.exp(logRatio.applyAsDouble(rise.location() + side * (i + 0.5) * width / 20) - logHeight);
        }
        place = rise.location() + side * missing * width / 20;
    }

    /** Returns the log of the blurred ratio, or NaN where the shape of the rise matters. */
    double blurred(double mean, double blur) {
        double z = side * (mean - place) / blur;
        if (z > 9 && logRatio.applyAsDouble(mean - side * 9 * blur) > logHeight - 1e-13) {
            return logHeight;
        }
        if (blur < WIDTHS * width * Math.max(1, -z)
                || Math.abs(logRatio.applyAsDouble(place + side * 1e6 * width) - logHeight) > 1e-12) {
            return Double.NaN;
        }
        return logHeight + NormalTail.logBelow(z);
    }

    /** Tells whether the rise is sharp beside the blur's density there, which then peaks at or beyond it. */
    boolean isSharp(double mean, double blur) {
        double z = side * (mean - place) / blur;
        return z < 9 && blur > 3 * width * Math.max(1, -z);
    }
}
