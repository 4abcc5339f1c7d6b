package dev.bff.meta.internal.unknowns;

import dev.bff.api.Distribution;
import dev.bff.api.Unknown;
import dev.bff.core.internal.numerics.Roots;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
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
    private final boolean hasHeavyTail;

    /** The s of a half-line. */
    private final double unit;
    /** A node depends only on its place, so threads share them without locks. */
    private final @Nullable Node[] nodes = new Node[2 * KEPT];

    private Substitution(Distribution.Continuous prior, double finest) {
        this.prior = prior;
        vanishesAtBound = Double.isFinite(fromBound(0))
                && prior.logDensity(fromBound(0.01 * prior.scale())) < prior.logDensity(fromBound(prior.scale())) - 30;
        double far = 1000 * prior.scale();
        hasHeavyTail = Math.max(prior.logDensity(prior.location() + far), prior.logDensity(prior.location() - far))
                        + Math.log(far)
                > -100;
        unit = vanishesAtBound ? prior.scale() : Math.min(prior.scale(), finest);
    }

    /**
     * Returns a substitution for each piece on which an unknown's prior is smooth, and none for a prior of points. A piece crowds its nodes at its
     * ends, so a peak that the prior names is cut too.
     *
     * @param finest the distance from a bound below which the likelihood is known not to change, or infinity
     */
    static List<Substitution> of(Unknown unknown, double finest) {
        if (!(unknown.prior() instanceof Distribution.Continuous prior)) {
            return List.of();
        }
        var cuts = new TreeSet<>(prior.breakpoints());
        prior.peaks().forEach(peak -> cuts.add(peak.location()));
        if (unknown.role() == Unknown.Role.HETEROGENEITY) {
            // A prior of τ may have a corner at its location, as any distribution may. Other unknowns promise to be
            // smooth there.
            cuts.add(prior.location());
        }
        cuts.add(prior.upper());
        var pieces = new ArrayList<Substitution>();
        double from = prior.lower();
        for (double to : cuts.subSet(from, false, prior.upper(), true)) {
            pieces.add(new Substitution(prior.between(from, to), finest));
            from = to;
        }
        return pieces;
    }

    boolean isHalfLine() {
        return Double.isFinite(prior.lower()) && Double.isInfinite(prior.upper());
    }

    /** Tells whether the prior falls like a power. Against a likelihood that peaks far out, it then keeps a peak of its own. */
    boolean hasHeavyTail() {
        return hasHeavyTail;
    }

    double priorScale() {
        return prior.scale();
    }

    /** Returns about the v at which a half-line's x is so far from its bound, where that is not far below s. */
    double roughPlaceOf(double distance) {
        return Math.log(distance / unit);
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
            double distance = unit * Math.exp(outwards - squeeze);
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
        return Roots.ofIncreasing(v -> compute(v).value - x, 0, 1, 1e-11);
    }
}
