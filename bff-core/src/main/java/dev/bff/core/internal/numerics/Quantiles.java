package dev.bff.core.internal.numerics;

import dev.bff.api.Peak;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.FastMath;

/**
 * The quantiles of a distribution whose density is known up to a constant, as a likelihood under a flat prior is.
 *
 * <p>In s = asinh((x − centre) / width), which is linear about the peak and logarithmic far from it, even a tail like a
 * power of x falls exponentially. The line of s is covered by panels until the rest is negligible. A panel is halved
 * until a Gauss–Legendre rule gives it the same mass as its two halves. A quantile is then a root inside one panel.
 */
public final class Quantiles {
    /** The error allowed in a panel's mass, where the peak has a mass of about 1. It leaves quantiles some eight digits. */
    private static final double TOLERANCE = 1e-9;

    /** A tail like 1/x² is negligible by s = 21. One that is not by here is taken to have infinite mass. */
    private static final int FARTHEST = 40;

    /** This many halvings reach the rounding of s, so only noise in the density can exhaust them. */
    private static final int MOST_PANELS = 4000;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);

    private record Panel(double from, double to, double mass) {}

    private final DoubleUnaryOperator logDensity;
    private final Peak peak;
    private final double logTop;
    private final List<Panel> panels = new ArrayList<>();

    private Quantiles(DoubleUnaryOperator logDensity, Peak peak) {
        this.logDensity = logDensity;
        this.peak = peak;
        logTop = logDensity.applyAsDouble(peak.location());
    }

    /**
     * Returns the quantiles, or nothing if the density has infinite mass.
     *
     * @param peak the highest peak
     * @param others every other place that has mass
     * @param lower where the density starts, which may be negative infinity
     */
    public static Optional<Quantiles> of(DoubleUnaryOperator logDensity, Peak peak, List<Peak> others, double lower) {
        var quantiles = new Quantiles(logDensity, peak);
        return quantiles.cover(others, lower) ? Optional.of(quantiles) : Optional.empty();
    }

    private boolean cover(List<Peak> others, double lower) {
        var edges = new TreeSet<>(List.of(-1.0, 0.0, 1.0));
        for (Peak other : others) {
            DoubleStream.of(-6, -2, 0, 2, 6)
                    .forEach(widths -> edges.add(stretched(other.location() + widths * other.width())));
        }
        double start = stretched(lower);
        while (density(edges.last()) > TOLERANCE && edges.last() < FARTHEST) {
            edges.add(edges.last() + 1);
        }
        while (edges.first() > start
                && density(Math.max(start, edges.first())) > TOLERANCE
                && edges.first() > -FARTHEST) {
            edges.add(edges.first() - 1);
        }
        if (edges.first() <= start) {
            edges.headSet(start).clear();
            edges.add(start);
        } else if (density(edges.first()) > TOLERANCE) {
            return false;
        }
        if (density(edges.last()) > TOLERANCE) {
            return false;
        }
        double from = edges.first();
        for (double to : edges.tailSet(from, false)) {
            add(new Panel(from, to, mass(from, to)));
            from = to;
        }
        return true;
    }

    private void add(Panel whole) {
        double middle = 0.5 * (whole.from + whole.to);
        var left = new Panel(whole.from, middle, mass(whole.from, middle));
        var right = new Panel(middle, whole.to, mass(middle, whole.to));
        // The density is the exponential of a difference of logs, so their rounding is its relative error.
        double allowed = (TOLERANCE + 1e-14 * Math.abs(logTop)) * Math.max(1, whole.mass);
        if (Math.abs(left.mass + right.mass - whole.mass) <= allowed && whole.to - whole.from <= 2) {
            panels.addAll(List.of(left, right));
        } else if (panels.size() < MOST_PANELS && middle > whole.from) {
            add(left);
            add(right);
        } else {
            throw new ArithmeticException("The likelihood is too rough to be integrated.");
        }
    }

    private double stretched(double x) {
        return FastMath.asinh((x - peak.location()) / peak.width());
    }

    private double place(double s) {
        return peak.location() + peak.width() * Math.sinh(s);
    }

    private double density(double s) {
        return Math.exp(logDensity.applyAsDouble(place(s)) - logTop) * Math.cosh(s);
    }

    private double mass(double from, double to) {
        return 0.5 * (to - from) * RULE.integrate(node -> density(from + 0.5 * (to - from) * (1 + node)));
    }

    /** Returns the value below which this share of the distribution lies. */
    public double at(double probability) {
        double left = probability * panels.stream().mapToDouble(Panel::mass).sum();
        for (Panel panel : panels) {
            double wanted = left;
            if (wanted <= panel.mass) {
                return place(Roots.between(s -> mass(panel.from, s) - wanted, panel.from, panel.to, 1e-11));
            }
            left -= panel.mass;
        }
        return place(panels.get(panels.size() - 1).to);
    }
}
