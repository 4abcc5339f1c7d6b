package dev.bff.meta.internal.unknowns;

import dev.bff.api.Distribution;
import dev.bff.core.internal.numerics.Roots;
import org.jspecify.annotations.Nullable;

/**
 * A change of variable x(v) that takes the real line onto the range of a prior, so that the prior's weight in v falls fast on both sides.
 *
 * <p>With s the prior's scale, x is its location plus s sinh v on the whole line, and s exp(v − exp(−v)) from a single bound. That is a
 * double-exponential rule, which needs few nodes even where the density is positive at the bound. Where it vanishes there anyway, plain s exp v
 * is smoother. Between two bounds x is the logistic function of 2 sinh v.
 */
final class Substitution {
    /** Nodes at multiples of 1/64 up to ±16, which are nearly all that are used, are remembered. */
    private static final int PER_UNIT = 64;

    private static final int KEPT = 1024;

    /** A value of the unknown, with the log of its density times dx/dv. */
    record Node(double value, double logWeight) {}

    private final Distribution.Continuous prior;
    private final boolean vanishesAtBound;
    /** A node depends only on its place, so threads share them without locks. */
    private final @Nullable Node[] nodes = new Node[2 * KEPT];

    Substitution(Distribution.Continuous prior) {
        this.prior = prior;
        vanishesAtBound = Double.isFinite(fromBound(0))
                && prior.logDensity(fromBound(0.01 * prior.scale())) < prior.logDensity(fromBound(prior.scale())) - 30;
    }

    private double fromBound(double distance) {
        return Double.isFinite(prior.lower()) ? prior.lower() + distance : prior.upper() - distance;
    }

    Node at(double v) {
        int index = (int) (v * PER_UNIT);
        if (index != v * PER_UNIT || Math.abs(index) >= KEPT) {
            return compute(v);
        }
        Node node = nodes[KEPT + index];
        if (node == null) {
            node = compute(v);
            nodes[KEPT + index] = node;
        }
        return node;
    }

    private Node compute(double v) {
        double x;
        double slope;
        if (Double.isFinite(prior.upper() - prior.lower())) {
            double share = 1 / (1 + Math.exp(2 * Math.abs(Math.sinh(v))));
            double length = prior.upper() - prior.lower();
            x = v < 0 ? prior.lower() + length * share : prior.upper() - length * share;
            slope = 2 * length * share * (1 - share) * Math.cosh(v);
        } else if (Double.isFinite(prior.lower()) || Double.isFinite(prior.upper())) {
            // A range that has only an upper bound is mirrored, so that x still rises with v.
            double outwards = Double.isFinite(prior.lower()) ? v : -v;
            double squeeze = vanishesAtBound ? 0 : Math.exp(-outwards);
            double distance = prior.scale() * Math.exp(outwards - squeeze);
            x = fromBound(distance);
            slope = distance * (1 + squeeze);
        } else {
            x = prior.location() + prior.scale() * Math.sinh(v);
            slope = prior.scale() * Math.cosh(v);
        }
        boolean inside = x > prior.lower() && x < prior.upper() && Math.abs(x) < 1e100;
        return new Node(x, inside ? prior.logDensity(x) + Math.log(slope) : Double.NEGATIVE_INFINITY);
    }

    /** Returns the v at which x has this value, which is infinite outside the range. */
    double placeOf(double x) {
        if (x <= prior.lower() || x >= prior.upper()) {
            return x <= prior.lower() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return Roots.ofIncreasing(v -> compute(v).value - x, 0, 1, 1e-9);
    }
}
