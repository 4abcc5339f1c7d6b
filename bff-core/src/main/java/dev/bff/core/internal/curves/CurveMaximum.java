package dev.bff.core.internal.curves;

import dev.bff.core.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The highest point of a Bayes factor function on one side of ω = 0.
 *
 * <p>The curve is sampled in even steps of log |ω|. A curve that is known to have one peak is only climbed, and any other is
 * scanned. Each sample that is above both its neighbours is refined by {@link PeakInterpolation}. The maximum is the curve's
 * start unless the curve rises above that by more than its integration error.
 *
 * @param onPlateau whether the curve rises to this height and stays there
 * @param rising whether it is still rising at the end of its range
 * @param turns the values of log |ω| at lesser peaks and at dips, located only roughly
 */
record CurveMaximum(Point point, boolean onPlateau, boolean rising, List<Double> turns) {
    private static final double STEP = SampledCurve.STEP;

    static CurveMaximum of(SampledCurve curve, Point start) {
        if (curve.searchRange.course() == SearchRange.Course.FALLING) {
            return new CurveMaximum(start, false, false, List.of());
        }
        double threshold = start.logBf10() + curve.searchRange.noise();
        boolean level =
                curve.searchRange.course() == SearchRange.Course.ONE_PEAK ? walk(curve, threshold) : scan(curve, start);
        Point best = start;
        var turns = new ArrayList<Double>();
        double[] t = curve.seen.keySet().stream().mapToDouble(x -> x).toArray();
        for (int i = 1; i < t.length - 1; i++) {
            double left = curve.at(t[i]) - curve.at(t[i - 1]);
            double right = curve.at(t[i]) - curve.at(t[i + 1]);
            boolean isTurn = left * right >= 0
                    && left != 0
                    && Math.abs(left + right) > curve.searchRange.noise()
                    && !(level && curve.isLevel(t[i], t[t.length - 1], 100));
            if (isTurn && left > 0 && curve.at(t[i]) + left + right > best.logBf10()) {
                best = higher(best, curve, PeakInterpolation.between(curve, t[i - 1], t[i], t[i + 1]), threshold);
            } else if (isTurn) {
                turns.add(t[i]);
            }
        }
        Point end = higher(best, curve, t[t.length - 1], threshold);
        // Far out, a value's error may pass for a peak on a plateau.
        boolean endsAtBest = !best.equals(start)
                && best.logBf10() - curve.at(t[t.length - 1]) < 1e-7 * Math.max(1, Math.abs(best.logBf10()));
        boolean onPlateau = level && (endsAtBest || !end.equals(best));
        boolean rising =
                !level && t[t.length - 1] > curve.last - 2 * STEP && curve.lastChange() > curve.searchRange.noise();
        return new CurveMaximum(onPlateau ? curve.plateau(start) : end, onPlateau, rising, turns);
    }

    private static Point higher(Point best, SampledCurve curve, double t, double threshold) {
        return curve.at(t) > Math.max(best.logBf10(), threshold) ? new Point(curve.omega(t), curve.at(t)) : best;
    }

    /** With one peak, it is enough to walk until the curve has been seen to fall on both sides. */
    private static boolean walk(SampledCurve curve, double threshold) {
        double t = curve.onStep(curve.searchRange.scales().high() / 2);
        boolean level = climbRight(curve, t);
        double low = curve.onStep(curve.searchRange.scales().low());
        while (t > curve.first + STEP && (curve.at(t) > threshold ? curve.at(t) >= curve.at(t + STEP) : t > low)) {
            t -= STEP;
        }
        curve.at(t);
        return level;
    }

    private static boolean scan(SampledCurve curve, Point start) {
        double low = curve.onStep(curve.searchRange.scales().low());
        double high = curve.onStep(curve.searchRange.scales().high() * 2);
        curve.visit(DoubleStream.iterate(low, t -> t <= high, t -> t + STEP / 2).toArray());
        if (start.omega() != 0) {
            curve.at(curve.first);
        }
        while (low > curve.first + STEP
                && curve.at(low) > Math.max(start.logBf10(), curve.at(low + STEP)) + curve.searchRange.noise()) {
            low -= STEP;
        }
        return climbRight(curve, high);
    }

    /** Walks on while the curve rises or may rise again, and tells whether it then stays level. */
    private static boolean climbRight(SampledCurve curve, double from) {
        for (double t = from; t + STEP < curve.last; t += STEP) {
            if (curve.isLevel(t, t + STEP, 10) && curve.isLevelFrom(t)) {
                return true;
            }
            if (curve.at(t + STEP) <= curve.at(t) && curve.searchRange.course() != SearchRange.Course.OPEN) {
                return false;
            }
        }
        return curve.hasSettled();
    }
}
