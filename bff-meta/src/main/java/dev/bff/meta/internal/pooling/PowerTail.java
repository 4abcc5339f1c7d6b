package dev.bff.meta.internal.pooling;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;

/**
 * A costly log likelihood ratio very far from the data, where a prior with a heavy tail still asks for thousands of its values.
 *
 * <p>There the ratio is usually a power of the effect θ, or level, so that its log is a straight line in log |θ|. Three values on a side tell
 * whether it is, and the line then answers. Any other tail is computed at each effect.
 */
final class PowerTail implements DoubleUnaryOperator {
    /** The gap between those three in log |θ|. It is so wide that the line has under ten times their error at θ = 1e100. */
    private static final double GAP = 20;

    private final DoubleUnaryOperator logRatio;
    private final double start;
    private final double allowed;
    private final Map<Double, Double> known = new ConcurrentHashMap<>();

    /** Takes the ratio, the size of θ at which its tail starts, and how far three values may be from a line. */
    PowerTail(DoubleUnaryOperator logRatio, double start, double allowed) {
        this.logRatio = logRatio;
        this.start = start;
        this.allowed = allowed;
    }

    private double at(double effect) {
        return known.computeIfAbsent(effect, logRatio::applyAsDouble);
    }

    @Override
    public double applyAsDouble(double effect) {
        double first = Math.copySign(start, effect);
        double near = at(first);
        double middle = at(first * Math.exp(GAP));
        double far = at(first * Math.exp(2 * GAP));
        boolean isStraight = Math.abs(effect) >= start / 2
                && Math.abs(near - 2 * middle + far) <= allowed * Math.max(1, Math.abs(near));
        return isStraight ? near + (far - near) * Math.log(effect / first) / (2 * GAP) : at(effect);
    }
}
