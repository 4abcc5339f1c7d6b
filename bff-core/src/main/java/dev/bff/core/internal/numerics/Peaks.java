package dev.bff.core.internal.numerics;

import dev.bff.api.Peak;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;

/** Finds the peaks of a log density from rough guesses of where they are. */
public final class Peaks {
    /** exp of anything beyond this overflows or underflows. */
    public static final double EDGE = 700;

    /** The scan's step near a guess, a quarter of the widest peak's width, which is taken as 1. */
    private static final double STEP = 0.25;
    /** A peak this far below the highest in log mass is a factor of 1e-26, which no tolerance can see. */
    private static final double DEPTH = 60;

    private Peaks() {}

    /**
     * Returns the peaks that hold any share of the mass, from left to right; none if the function is 0 throughout.
     *
     * <p>The scan is dense around each guess and sparse between them. That is enough: a peak far from every guess is a
     * compromise between two conflicting factors, and its log slopes towards it from afar. All probes are dyadic
     * numbers, so that searches at neighbouring ω ask for the same points.
     */
    public static List<Peak> find(DoubleUnaryOperator f, List<Peak> guesses) {
        var values = new TreeMap<Double, Double>();

        double first = guesses.stream().mapToDouble(Peak::location).min().orElseThrow() - 2;
        double last = guesses.stream().mapToDouble(Peak::location).max().orElseThrow() + 2;
        for (Peak guess : guesses) {
            scan(u -> values.computeIfAbsent(u, f::applyAsDouble), guess, first, last);
        }
        extend(f, values, -1);
        extend(f, values, 1);

        double[] u = values.keySet().stream().mapToDouble(x -> x).toArray();
        double[] v = values.values().stream().mapToDouble(x -> x).toArray();
        var found = new ArrayList<LocalMaximum>();
        for (int i = 0; i < u.length; i++) {
            int left = Math.max(0, i - 1);
            int right = Math.min(u.length - 1, i + 1);
            if (v[i] > Double.NEGATIVE_INFINITY && (i == 0 || v[i] > v[left]) && v[i] >= v[right]) {
                found.add(
                        left == i || right == i
                                ? new LocalMaximum(new Peak(u[i], 1), v[i])
                                : refine(
                                        f, new double[] {u[left], u[i], u[right]}, new double[] {v[left], v[i], v[right]
                                        }));
            }
        }
        double best = found.stream().mapToDouble(LocalMaximum::logMass).max().orElse(0);
        return found.stream()
                .filter(maximum -> maximum.logMass() >= best - DEPTH)
                .map(LocalMaximum::peak)
                .toList();
    }

    /** Returns the positions at which values stop rising and start to fall, each by more than the noise. */
    public static List<Integer> turningDown(double[] values, double noise) {
        var turns = new ArrayList<Integer>();
        boolean rising = false;
        int extreme = 0;
        for (int i = 1; i < values.length; i++) {
            double change = rising ? values[i] - values[extreme] : values[extreme] - values[i];
            if (change > 0) {
                extreme = i;
            } else if (-change > noise * (1 + Math.min(Math.abs(values[i]), Math.abs(values[extreme])))) {
                if (rising) {
                    turns.add(extreme);
                }
                rising = !rising;
                extreme = i;
            }
        }
        return turns;
    }

    /** Returns the peak that is reached by walking uphill from a point. */
    public static Peak climb(DoubleUnaryOperator f, double start) {
        double[] u = {start - 1, start, start + 1};
        double[] v = {f.applyAsDouble(u[0]), f.applyAsDouble(u[1]), f.applyAsDouble(u[2])};
        while (Math.max(v[0], v[2]) > v[1] && Math.abs(u[1]) < EDGE) {
            int ahead = v[2] > v[0] ? 2 : 0;
            u[2 - ahead] = u[1];
            v[2 - ahead] = v[1];
            u[1] = u[ahead];
            v[1] = v[ahead];
            u[ahead] += ahead - 1;
            v[ahead] = f.applyAsDouble(u[ahead]);
        }
        return refine(f, u, v).peak();
    }

    /** Returns the peak near a point that is higher than those a step to either side. */
    public static Peak refine(DoubleUnaryOperator f, double point, double step) {
        double[] u = {point - step, point, point + step};
        return refine(f, u, Arrays.stream(u).map(f).toArray()).peak();
    }

    private static void scan(DoubleConsumer probe, Peak guess, double first, double last) {
        double step = Math.min(STEP, Math.scalb(1.0, Math.getExponent(Math.max(guess.width(), 1e-15))));
        probe.accept(snap(guess.location(), step));
        for (double distance = step; distance < last - first; distance += step) {
            for (int side = -1; side <= 1; side += 2) {
                double u = snap(guess.location() + side * distance, step);
                if (u >= first && u <= last) {
                    probe.accept(u);
                }
            }
            if (step < STEP || distance >= 8 * step) {
                step *= 2;
            }
        }
    }

    private static void extend(DoubleUnaryOperator f, NavigableMap<Double, Double> values, int side) {
        double best = Collections.max(values.values());
        double u = side < 0 ? values.firstKey() : values.lastKey();
        double value = values.computeIfAbsent(u, f::applyAsDouble);
        for (double step = 0.5; side * u < EDGE; step *= 2) {
            double previous = value;
            u = Math.max(-EDGE, Math.min(EDGE, u + side * step));
            value = values.computeIfAbsent(u, f::applyAsDouble);
            best = Math.max(best, value);
            if (value <= previous && value < best - DEPTH) {
                return;
            }
        }
    }

    /** Narrows three points, the middle one highest, until they lie within about a width of the peak. */
    private static LocalMaximum refine(DoubleUnaryOperator f, double[] u, double[] v) {
        while (true) {
            double allowed = 0.5 + 1e-13 * Math.abs(v[1]);
            int far = u[2] - u[1] > u[1] - u[0] ? 2 : 0;
            double reach = Math.abs(u[far] - u[1]);
            double step = Math.scalb(0.5, Math.getExponent(reach));
            double next = snap(0.5 * (u[1] + u[far]), step);
            if ((reach <= 0.5 && v[1] - Math.min(v[0], v[2]) <= allowed) || reach < 1e-14 * (1 + Math.abs(u[1]))) {
                double curvature = 2 * ((v[1] - v[0]) / (u[1] - u[0]) + (v[1] - v[2]) / (u[2] - u[1])) / (u[2] - u[0]);
                double width = curvature > 1 ? Math.max(1 / Math.sqrt(curvature), reach / 4) : 1;
                return new LocalMaximum(new Peak(u[1], width), v[1]);
            }
            double value = f.applyAsDouble(next);
            if (value > v[1]) {
                u[2 - far] = u[1];
                v[2 - far] = v[1];
                u[1] = next;
                v[1] = value;
            } else {
                u[far] = next;
                v[far] = value;
            }
        }
    }

    private static double snap(double u, double step) {
        return Math.rint(u / step) * step + 0.0;
    }

    private record LocalMaximum(Peak peak, double height) {
        double logMass() {
            return height + Math.log(peak.width());
        }
    }
}
