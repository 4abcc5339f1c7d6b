package dev.bff.core.integrate;

import dev.bff.api.Peak;
import dev.bff.core.internal.numerics.Peaks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A stretch of the real line that holds some of an integrand's mass, with negligible values at both ends.
 *
 * @param width the width of its narrowest peak
 * @param top the height of its highest peak
 */
record Window(double from, double to, double width, double top) {
    /** Returns disjoint windows, from left to right, outside which lies a thousandth of the tolerance at most. */
    static List<Window> around(DoubleUnaryOperator f, List<Peak> peaks, double tolerance) {
        double[] heights = peaks.stream()
                .mapToDouble(peak -> f.applyAsDouble(peak.location()))
                .toArray();
        double logMass = IntStream.range(0, heights.length)
                .mapToDouble(i -> heights[i] + Math.log(peaks.get(i).width()))
                .max()
                .orElseThrow();
        double floor = logMass + Math.log(tolerance) - 10;
        var windows = new ArrayList<Window>();
        for (int i = 0; i < heights.length; i++) {
            Peak peak = peaks.get(i);
            if (heights[i] >= floor) {
                windows.add(new Window(end(f, peak, -1, floor), end(f, peak, 1, floor), peak.width(), heights[i]));
            }
        }
        windows.sort(Comparator.comparingDouble(Window::from));
        var merged = new ArrayList<Window>();
        for (Window window : windows) {
            boolean overlaps = !merged.isEmpty() && merged.get(merged.size() - 1).to >= window.from;
            merged.add(overlaps ? merged.remove(merged.size() - 1).join(window) : window);
        }
        return merged;
    }

    /** Returns a bound on the error that comes from leaving out the tails, and from rounding in log f. */
    double unavoidableError(double tolerance) {
        return 1e-3 * tolerance + Math.ulp(4 + Math.abs(top)) * 4;
    }

    /** Returns the largest power of two that does not exceed the width. */
    static double dyadic(double width) {
        return Math.scalb(1.0, Math.getExponent(width));
    }

    private Window join(Window other) {
        return new Window(from, Math.max(to, other.to), Math.min(width, other.width), Math.max(top, other.top));
    }

    private static double end(DoubleUnaryOperator f, Peak peak, int side, double floor) {
        double step = dyadic(peak.width());
        double u = peak.location();
        for (double distance = 5 * peak.width(); Math.abs(u) < 2 * Peaks.EDGE; distance *= 1.3) {
            u = Math.rint((peak.location() + side * distance) / step) * step;
            if (f.applyAsDouble(u) < floor) {
                break;
            }
        }
        return u;
    }
}
