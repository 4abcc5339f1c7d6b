package dev.bff.core.internal.curves;

import dev.bff.core.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The highest point of a curve on one side. It is the start unless the curve rises measurably above that.
 *
 * @param onPlateau whether the curve rises to this height and stays there
 * @param rising whether it is still rising at the end of its range
 * @param turns the places of lesser peaks and of dips, located only roughly
 */
record Summit(Point point, boolean onPlateau, boolean rising, List<Double> turns) {
    private static final double STEP = Samples.STEP;

    static Summit of(Samples curve, Point start) {
        if (curve.terrain.course() == Terrain.Course.FALLING) {
            return new Summit(start, false, false, List.of());
        }
        double threshold = start.logBf10() + curve.terrain.noise();
        boolean level = curve.terrain.course() == Terrain.Course.ONE_PEAK ? walk(curve, threshold) : scan(curve, start);
        Point best = start;
        var turns = new ArrayList<Double>();
        double[] t = curve.seen.keySet().stream().mapToDouble(x -> x).toArray();
        for (int i = 1; i < t.length - 1; i++) {
            double left = curve.at(t[i]) - curve.at(t[i - 1]);
            double right = curve.at(t[i]) - curve.at(t[i + 1]);
            boolean isTurn = left * right >= 0
                    && left != 0
                    && Math.abs(left + right) > curve.terrain.noise()
                    && !(level && curve.isLevel(t[i], t[t.length - 1], 100));
            if (isTurn && left > 0 && curve.at(t[i]) + left + right > best.logBf10()) {
                best = higher(best, curve, Crest.between(curve, t[i - 1], t[i], t[i + 1]), threshold);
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
                !level && t[t.length - 1] > curve.last - 2 * STEP && curve.lastChange() > curve.terrain.noise();
        return new Summit(onPlateau ? curve.plateau(start) : end, onPlateau, rising, turns);
    }

    private static Point higher(Point best, Samples curve, double t, double threshold) {
        return curve.at(t) > Math.max(best.logBf10(), threshold) ? new Point(curve.omega(t), curve.at(t)) : best;
    }

    /** With one peak, it is enough to walk until the curve has been seen to fall on both sides. */
    private static boolean walk(Samples curve, double threshold) {
        double t = curve.onStep(curve.terrain.scales().high() / 2);
        boolean level = climbRight(curve, t);
        double low = curve.onStep(curve.terrain.scales().low());
        while (t > curve.first + STEP && (curve.at(t) > threshold ? curve.at(t) >= curve.at(t + STEP) : t > low)) {
            t -= STEP;
        }
        curve.at(t);
        return level;
    }

    private static boolean scan(Samples curve, Point start) {
        double low = curve.onStep(curve.terrain.scales().low());
        double high = curve.onStep(curve.terrain.scales().high() * 2);
        curve.visit(DoubleStream.iterate(low, t -> t <= high, t -> t + STEP / 2).toArray());
        if (start.omega() != 0) {
            curve.at(curve.first);
        }
        while (low > curve.first + STEP
                && curve.at(low) > Math.max(start.logBf10(), curve.at(low + STEP)) + curve.terrain.noise()) {
            low -= STEP;
        }
        return climbRight(curve, high);
    }

    /** Walks on while the curve rises or may rise again, and tells whether it then stays level. */
    private static boolean climbRight(Samples curve, double from) {
        for (double t = from; t + STEP < curve.last; t += STEP) {
            if (curve.isLevel(t, t + STEP, 10) && curve.isLevelFrom(t)) {
                return true;
            }
            if (curve.at(t + STEP) <= curve.at(t) && curve.terrain.course() != Terrain.Course.OPEN) {
                return false;
            }
        }
        return curve.hasSettled();
    }
}
