package dev.bff.core.internal.numerics;

import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.api.Peak;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Integrals of a positive weight against a distribution.
 *
 * <p>The range is cut at the distribution's location, bounds and breakpoints, and each piece is stretched over the real
 * line. Whatever happens at a cut, be it a jump, a pole or a narrow spike, then becomes a smooth tail.
 *
 * @param logWeight the log of the weight
 * @param landmarks where the weight has features, and how wide they are
 */
public record Expectation(
        DoubleUnaryOperator logWeight, List<Peak> landmarks, Integrator integrator, double tolerance) {
    /** About 200 units in the last place: how far rounding can move a jump, relative to its distance from the location. */
    private static final double SLIVER = 4e-14;

    /** Returns the expectation with weight 1, whose values are probabilities. */
    public static Expectation probability(Integrator integrator, double tolerance) {
        return new Expectation(x -> 0, List.of(), integrator, tolerance);
    }

    /** Returns the integral over the whole distribution. */
    public Integral over(Distribution distribution) {
        return over(distribution, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Returns the integral over from ≤ x ≤ to. */
    public Integral over(Distribution distribution, double from, double to) {
        Integral sum = Integrals.ZERO;
        if (distribution instanceof Distribution.Discrete discrete) {
            for (int i = 0; i < discrete.points().size(); i++) {
                double x = discrete.points().get(i);
                if (x >= from && x <= to) {
                    double term = Math.log(discrete.probabilities().get(i)) + logWeight.applyAsDouble(x);
                    sum = Integrals.add(sum, new Integral(term, 0, 1));
                }
            }
            return sum;
        }
        var density = (Distribution.Continuous) distribution;
        double lower = Math.max(from, density.lower());
        double upper = Math.min(to, density.upper());
        TreeSet<Double> cuts = cutsOf(density);
        cuts.add(upper);
        for (Peak landmark : landmarks) {
            // In the log of the offset from a distant cut, a narrow feature is a needle or a cliff, so it gets a cut of
            // its own.
            if (Math.abs(landmark.location() - density.location()) > 30 * landmark.width()) {
                cuts.add(landmark.location());
            }
        }
        double start = lower;
        for (double cut : cuts) {
            if (cut > start && cut <= upper) {
                sum = Integrals.add(sum, piece(density, new Piece(start, cut)));
                start = cut;
            }
        }
        return sum;
    }

    private static TreeSet<Double> cutsOf(Distribution.Continuous density) {
        var cuts = new TreeSet<>(density.breakpoints());
        cuts.add(density.location());
        density.peaks().forEach(peak -> cuts.add(peak.location()));
        return cuts;
    }

    /**
     * Returns the integral from one point to another nearby, not as a log and with its sign, by a Gauss–Legendre rule. It is NaN unless the stretch is so short and smooth that
     * this errs by less than is allowed.
     */
    public double overShort(Distribution.Continuous density, double from, double to, double allowed) {
        double lower = Math.min(from, to);
        double upper = Math.max(from, to);
        if (lower <= density.lower()
                || upper >= density.upper()
                || !cutsOf(density).subSet(lower, true, upper, true).isEmpty()
                || landmarks.stream().anyMatch(landmark -> landmark.width() < upper - lower)) {
            return Double.NaN;
        }
        DoubleUnaryOperator f = x -> Math.exp(density.logDensity(x) + logWeight.applyAsDouble(x));
        DoubleBinaryOperator rule = (a, b) ->
                0.5 * (b - a) * DensityPanels.RULE.integrate(t -> f.applyAsDouble(a + 0.5 * (b - a) * (1 + t)));
        double halves = rule.applyAsDouble(from, 0.5 * (from + to)) + rule.applyAsDouble(0.5 * (from + to), to);
        return Math.abs(halves - rule.applyAsDouble(from, to)) <= allowed ? halves : Double.NaN;
    }

    private static boolean isEdge(Distribution.Continuous density, double x) {
        return x == density.lower()
                || x == density.upper()
                || density.breakpoints().contains(x);
    }

    private Integral piece(Distribution.Continuous density, Piece piece) {
        var guesses = new ArrayList<>(piece.guesses(new Peak(density.location(), density.scale())));
        landmarks.forEach(landmark -> guesses.addAll(piece.guesses(landmark)));
        density.peaks().forEach(peak -> guesses.addAll(piece.guesses(peak)));
        double logScale = Math.log(density.scale());
        DoubleUnaryOperator logIntegrand = u -> {
            double anchor = piece.anchor(u);
            double offset = piece.offset(u);
            // A jump lies at its cut only to within rounding, and the sliver beyond it belongs to the next piece.
            double margin = anchor == density.location()
                    ? 0
                    : SLIVER * Math.min(Math.abs(anchor - density.location()), 1e12 * density.scale());
            double inward =
                    Math.abs(offset) < margin && isEdge(density, anchor) ? Math.copySign(margin, offset) : offset;
            double standard = (anchor - density.location() + inward) / density.scale();
            if (offset == 0 || !Double.isFinite(standard)) {
                return Double.NEGATIVE_INFINITY;
            }
            double logDensity = density.standardLogDensity().applyAsDouble(standard) - logScale;
            return logDensity == Double.NEGATIVE_INFINITY
                    ? logDensity
                    : logDensity + piece.logJacobian(u) + logWeight.applyAsDouble(anchor + offset);
        };
        return Integrals.overRealLine(logIntegrand, guesses, integrator, tolerance);
    }

    /**
     * A map from the real line to an interval: exponential if one end is infinite, else logistic. A point is held as
     * an offset from the nearer end, which keeps its digits however close to that end it is.
     */
    private record Piece(double lower, double upper) {
        boolean isBounded() {
            return Double.isFinite(upper - lower);
        }

        boolean startsFromLower(double u) {
            return isBounded() ? u <= 0 : Double.isFinite(lower);
        }

        double anchor(double u) {
            return startsFromLower(u) ? lower : upper;
        }

        double offset(double u) {
            double distance = isBounded() ? (upper - lower) / (1 + Math.exp(Math.abs(u))) : Math.exp(u);
            return startsFromLower(u) ? distance : -distance;
        }

        double logJacobian(double u) {
            return isBounded() ? Math.log(upper - lower) - Math.abs(u) - 2 * Math.log(1 + Math.exp(-Math.abs(u))) : u;
        }

        /** Returns where a feature appears in u: at its own place if inside, and one width in from each end. */
        List<Peak> guesses(Peak feature) {
            var guesses = new ArrayList<Peak>();
            double fromEnd = Math.log(feature.width());
            if (isBounded()) {
                double depth = Math.max(0, Math.log(upper - lower) - fromEnd);
                guesses.addAll(List.of(new Peak(-depth, 1), new Peak(depth, 1)));
            } else {
                guesses.add(new Peak(fromEnd, 1));
            }
            double x = feature.location();
            double gap = Math.min(x - lower, upper - x);
            if (gap > feature.width()) {
                double u = isBounded() ? Math.log((x - lower) / (upper - x)) : Math.log(gap);
                guesses.add(new Peak(u, feature.width() / gap));
            }
            return guesses;
        }
    }
}
