package dev.bff.core.internal.curves;

import dev.bff.core.Point;
import dev.bff.core.internal.numerics.Maximum;
import dev.bff.core.internal.numerics.Roots;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a search finds of a curve. No grid of the user's is involved.
 *
 * @param maximum for one on a plateau, the level and the ω from which the curve is near it
 * @param plateau the same for a curve that levels off, whether or not at its maximum
 */
public record CurveSearch(
        Terrain terrain,
        Point maximum,
        boolean maximumOnPlateau,
        List<Point> crossings,
        @Nullable Point plateau) {
    private static final double STEP = Samples.STEP;

    /** Finds the maximum alone. */
    public static CurveSearch ofMaximum(Evaluator evaluator) {
        return of(evaluator, evaluator.terrain(), List.of());
    }

    /** Finds the maximum, any plateau, and where the curve crosses the ascending levels. */
    public static CurveSearch of(Evaluator evaluator, Terrain terrain, List<Double> levels) {
        Summit highest = null;
        Point plateau = null;
        var crossings = new ArrayList<Point>();
        for (int sign : terrain.signs()) {
            var curve = new Samples(evaluator, terrain, sign);
            Point start = curve.start();
            Summit summit = Summit.of(curve, start);
            highest = highest == null
                            || summit.point().logBf10() > highest.point().logBf10()
                    ? summit
                    : highest;
            if (!levels.isEmpty()) {
                boolean level = sampleAll(curve, start, summit, levels);
                levels.forEach(each -> addCrossings(curve, each, crossings));
                plateau = level ? curve.plateau(start) : plateau;
            }
        }
        Summit found = Objects.requireNonNull(highest);
        return new CurveSearch(
                terrain, found.point(), found.onPlateau(), crossings, found.onPlateau() ? found.point() : plateau);
    }

    /** Returns a copy that has also looked for the maximum on a side that the alternative rules out, up to this ω. */
    public CurveSearch alsoUpTo(Evaluator evaluator, double omega) {
        CurveSearch other = of(evaluator, terrain.only(omega < 0 ? -1 : 1, 1.2 * Math.abs(omega)), List.of());
        boolean higher =
                other.maximum.logBf10() > maximum.logBf10() && Math.abs(other.maximum.omega()) <= Math.abs(omega);
        return higher ? new CurveSearch(terrain, other.maximum, false, crossings, plateau) : this;
    }

    /** Samples the curve until no level can be crossed unseen, and tells whether it levels off. */
    private static boolean sampleAll(Samples curve, Point start, Summit summit, List<Double> levels) {
        if (curve.seen.isEmpty()) {
            curve.at(curve.onStep(curve.terrain.scales().high() / 2));
        }
        // A lesser peak or a dip may just reach a level that the samples around it do not.
        for (double turn : summit.turns()) {
            double from = Math.max(curve.first, turn - STEP / 2);
            double way = Math.signum(curve.at(turn) - curve.at(from));
            Maximum.between(t -> way * curve.at(t), from, turn, Math.min(curve.last, turn + STEP / 2), 1e-4);
        }
        for (double step = 1;
                curve.seen.firstKey() > curve.first
                        && hasLevelBetween(levels, start.logBf10(), curve.at(curve.seen.firstKey()));
                step *= 2) {
            curve.at(Math.max(curve.first, curve.seen.firstKey() - step));
        }
        for (double step = STEP;
                !summit.onPlateau()
                        && curve.seen.lastKey() < curve.last
                        && curve.at(curve.seen.lastKey()) > levels.get(0);
                step *= 1.5) {
            double t = curve.seen.lastKey();
            double next = Math.min(curve.last, t + step);
            if (curve.isLevel(t, next, 10) && curve.isLevelFrom(t)) {
                return true;
            }
        }
        return summit.onPlateau() || curve.hasSettled();
    }

    private static boolean hasLevelBetween(List<Double> levels, double from, double to) {
        return levels.stream().anyMatch(level -> (level - from) * (to - level) > 0);
    }

    private static void addCrossings(Samples curve, double level, List<Point> crossings) {
        Map.Entry<Double, Double> previous = null;
        for (Map.Entry<Double, Double> sample : new TreeMap<>(curve.seen).entrySet()) {
            // Near ω = 0 the curve hugs the level 0, and rounding must not pass for a crossing.
            if (Math.abs(sample.getValue() - level) > curve.terrain.noise()) {
                if (previous != null && (previous.getValue() > level) != (sample.getValue() > level)) {
                    double t = Roots.between(x -> curve.at(x) - level, previous.getKey(), sample.getKey(), 1e-11);
                    crossings.add(new Point(curve.omega(t), level));
                }
                previous = sample;
            }
        }
    }
}
