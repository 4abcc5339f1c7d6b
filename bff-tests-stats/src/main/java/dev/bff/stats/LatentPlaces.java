package dev.bff.stats;

import java.util.Arrays;
import java.util.List;

/**
 * Where the latent score of each rank lies, given the order of all of them. It tells {@link OrderChance} where to integrate, and how finely. It only
 * chooses the panels, so it need not be exact.
 *
 * <p>Ordered scores x₁ &lt; … &lt; x_N with the means μₖ lie near the minimum of Σ (xₖ − μₖ)²/2 − Σ log(xₖ − xₖ₋₁), in which each gap stands at its mean. That is convex, and
 * its Hessian is tridiagonal, so Newton's method is quick. The inverse Hessian gives each score's standard deviation.
 */
final class LatentPlaces {
    /**
     * The range that holds all but about 1e-14 of one score's distribution.
     *
     * @param rate how fast the log of the integrand can change there
     */
    record Window(double from, double to, double rate) {
        Window joined(Window other) {
            return new Window(Math.min(from, other.from), Math.max(to, other.to), Math.max(rate, other.rate));
        }
    }

    /** No score's tails are wider than those of a standard normal, which leave 1e-17 beyond this. */
    private static final double WIDEST = 8.5;

    /** It only ends a search that rounding keeps going. The usual one takes some twenty steps. */
    private static final int MOST_STEPS = 500;

    private final double[] means;
    private final boolean fromZero;
    private final int n;
    private final double[] places;

    /** Entry k is 1 over the gap below score k. It is 0 where nothing bounds the scores. */
    private final double[] pressures;

    /** The pivots of the Hessian, eliminated from the lowest score up. */
    private final double[] pivots;

    private LatentPlaces(double[] means, boolean fromZero) {
        this.means = means;
        this.fromZero = fromZero;
        n = means.length;
        places = new double[n];
        pressures = new double[n + 1];
        pivots = new double[n];
        // Logistic quantiles are close to normal ones.
        Arrays.setAll(places, k -> 0.6 * Math.log((fromZero ? n + 2.0 + k : k + 1.0) / (n - k)));
    }

    /** Returns the window of each rank, for scores with these means that may be held above 0. */
    static List<Window> windows(double[] means, boolean fromZero) {
        var latent = new LatentPlaces(means, fromZero);
        double decrement = 1;
        for (int step = 0; step < MOST_STEPS && decrement > 1e-4; step++) {
            decrement = latent.step();
        }
        return latent.windows();
    }

    private static double square(double x) {
        return x * x;
    }

    /** Takes one step of Newton's method, short of closing any gap, and returns twice the gain that it promised. */
    private double step() {
        for (int k = fromZero ? 0 : 1; k < n; k++) {
            pressures[k] = 1 / (places[k] - (k == 0 ? 0 : places[k - 1]));
        }
        double[] moves = new double[n];
        double decrement = 0;
        for (int k = 0; k < n; k++) {
            double carried = k == 0 ? 0 : square(pressures[k]) / pivots[k - 1];
            pivots[k] = 1 + square(pressures[k]) * (1 - carried) + square(pressures[k + 1]);
            moves[k] = means[k] - places[k] + pressures[k] - pressures[k + 1] + (k == 0 ? 0 : carried * moves[k - 1]);
            decrement += square(moves[k]) / pivots[k];
        }
        for (int k = n - 1; k >= 0; k--) {
            moves[k] = (moves[k] + (k == n - 1 ? 0 : square(pressures[k + 1]) * moves[k + 1])) / pivots[k];
        }
        double closing = 0;
        for (int k = 0; k < n; k++) {
            closing = Math.max(closing, pressures[k] * ((k == 0 ? 0 : moves[k - 1]) - moves[k]));
        }
        for (int k = 0; k < n; k++) {
            places[k] += moves[k] * Math.min(1, 0.7 / closing);
        }
        return decrement;
    }

    private List<Window> windows() {
        var windows = new Window[n];
        double variance = 0;
        for (int k = n - 1; k >= 0; k--) {
            variance = 1 / pivots[k] + square(square(pressures[k + 1]) / pivots[k]) * variance;
            double deviation = Math.sqrt(variance);
            // A gap is exponential, so a score that rests on few gaps has a longer tail than a normal one.
            double reach = Math.min(
                    WIDEST, 7.5 * deviation + 18 * Math.min(deviation, 1 / Math.min(pressures[k], pressures[k + 1])));
            windows[k] = new Window(
                    Math.max(fromZero ? 0 : Double.NEGATIVE_INFINITY, places[k] - reach),
                    places[k] + reach,
                    Math.max(pressures[k], pressures[k + 1]) + Math.abs(places[k] - means[k]) + 1 / deviation + 2);
        }
        return List.of(windows);
    }
}
