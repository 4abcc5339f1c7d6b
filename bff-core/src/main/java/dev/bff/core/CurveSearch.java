package dev.bff.core;

import dev.bff.api.Integral;
import dev.bff.core.internal.Maximum;
import dev.bff.core.internal.Roots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * Finds the maximum and the crossings of a curve on one side of ω = 0, in t = log |ω|.
 *
 * <p>It scans at fixed values of t, whose prior weights all studies share, and then refines. No grid of the user's is
 * involved.
 */
final class CurveSearch {
    private static final double STEP = 0.5;

    private final Evaluator evaluator;
    private final Evaluator.Terrain terrain;
    private final int sign;
    private final double atZero;
    private final double first = Math.log(Model.SMALLEST_EFFECT) + STEP;
    private final double last;
    private final TreeMap<Double, Double> samples = new TreeMap<>();
    private final List<Double> turns = new ArrayList<>();

    CurveSearch(Evaluator evaluator, Evaluator.Terrain terrain, int sign, double atZero) {
        this.evaluator = evaluator;
        this.terrain = terrain;
        this.sign = sign;
        this.atZero = atZero;
        last = Math.log(terrain.limit()) - 0.1;
    }

    private double value(double t) {
        Double known = samples.get(t);
        if (known == null) {
            known = evaluator.at(new double[] {sign * Math.exp(t)}, Evaluator.Demand.SEARCH)[0].logValue();
            samples.put(t, known);
        }
        return known;
    }

    private double onStep(double omega) {
        return Math.floor(Math.max(first + STEP, Math.min(last - STEP, Math.log(omega))) / STEP) * STEP + 0.0;
    }

    /** Returns the highest point, which is at 0 unless the curve rises measurably above its value there. */
    Point maximum() {
        var best = new Point(0, atZero);
        if (!terrain.canRise()) {
            return best;
        }
        if (terrain.onePeak()) {
            walk();
        } else {
            scan();
        }
        double[] t = samples.keySet().stream().mapToDouble(x -> x).toArray();
        for (int i = 1; i < t.length - 1; i++) {
            double left = value(t[i]) - value(t[i - 1]);
            double right = value(t[i]) - value(t[i + 1]);
            if (left * right >= 0 && left != 0 && Math.abs(left + right) > terrain.noise()) {
                turns.add(t[i]);
                if (left > 0 && value(t[i]) + left + right > best.logBf10()) {
                    double at = Maximum.precisely(this::value, t[i - 1], t[i], t[i + 1]);
                    turns.remove(t[i]);
                    best = higher(best, at);
                }
            }
        }
        return higher(best, t[t.length - 1]);
    }

    private Point higher(Point best, double t) {
        boolean wins = value(t) > best.logBf10() && value(t) > atZero + terrain.noise();
        return wins ? new Point(sign * Math.exp(t), value(t)) : best;
    }

    /** With one peak, it is enough to walk until the curve has been seen to fall on both sides. */
    private void walk() {
        double t = onStep(terrain.high() / 2);
        climbRight(t);
        double low = onStep(terrain.low());
        while (t > first + STEP && (value(t) > atZero + terrain.noise() ? value(t) >= value(t + STEP) : t > low)) {
            t -= STEP;
        }
        value(t);
    }

    private void scan() {
        double low = onStep(terrain.low());
        double high = onStep(terrain.high() * 2);
        double[] ts =
                DoubleStream.iterate(low, t -> t <= high, t -> t + STEP / 2).toArray();
        Integral[] values =
                evaluator.at(Arrays.stream(ts).map(t -> sign * Math.exp(t)).toArray(), Evaluator.Demand.SEARCH);
        for (int i = 0; i < ts.length; i++) {
            samples.put(ts[i], values[i].logValue());
        }
        climbRight(high);
        while (low > first + STEP && value(low) > Math.max(atZero, value(low + STEP)) + terrain.noise()) {
            low -= STEP;
        }
    }

    private void climbRight(double from) {
        double t = from;
        while (t + STEP < last && value(t + STEP) > value(t)) {
            t += STEP;
        }
    }

    /** Returns every point where the curve passes one of the ascending levels. Call {@link #maximum} first. */
    List<Point> crossings(List<Double> levels) {
        if (samples.isEmpty()) {
            value(onStep(terrain.high() / 2));
        }
        // A lesser peak or a dip may just reach a level that the samples around it do not.
        for (double turn : turns) {
            double way = Math.signum(value(turn) - value(turn - STEP / 2));
            Maximum.between(t -> way * value(t), turn - STEP / 2, turn, turn + STEP / 2, 1e-4);
        }
        for (double step = 1;
                samples.firstKey() > first && hasLevelBetween(levels, value(samples.firstKey()));
                step *= 2) {
            value(Math.max(first, samples.firstKey() - step));
        }
        for (double step = STEP; samples.lastKey() < last && value(samples.lastKey()) > levels.get(0); step *= 1.5) {
            value(Math.min(last, samples.lastKey() + step));
        }
        var crossings = new ArrayList<Point>();
        levels.forEach(level -> addCrossings(level, crossings));
        return crossings;
    }

    private boolean hasLevelBetween(List<Double> levels, double value) {
        return levels.stream().anyMatch(level -> (level - atZero) * (value - level) > 0);
    }

    private void addCrossings(double level, List<Point> crossings) {
        Map.Entry<Double, Double> previous = null;
        for (Map.Entry<Double, Double> sample : new TreeMap<>(samples).entrySet()) {
            // Near ω = 0 the curve hugs the level 0, and rounding must not pass for a crossing.
            if (Math.abs(sample.getValue() - level) > terrain.noise()) {
                if (previous != null && (previous.getValue() > level) != (sample.getValue() > level)) {
                    double t = Roots.between(x -> value(x) - level, previous.getKey(), sample.getKey(), 1e-11);
                    crossings.add(new Point(sign * Math.exp(t), level));
                }
                previous = sample;
            }
        }
    }
}
