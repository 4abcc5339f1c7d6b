package dev.bff.core.internal.numerics;

import dev.bff.api.Peak;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * A density that is known up to a constant, as a posterior is, cut into panels on each of which a Gauss–Legendre rule integrates it.
 *
 * <p>On a {@link Frame}'s scale even a tail like a power of x falls exponentially. That scale is covered by panels until the rest is negligible,
 * and a panel is halved until the rule gives it the same mass as its two halves. A quantile is then a root inside one panel.
 */
public final class DensityPanels {
    /** A tail like 1/x² is negligible by the place 21. One that is not by here is taken to have infinite mass. */
    private static final int FARTHEST = 40;

    /** This many halvings reach the rounding of a place, so only noise in the density can exhaust them. */
    private static final int MOST_PANELS = 4000;

    /** Beyond so many standard deviations, Φ is within 1e-9 of 0 or 1. The rule integrates it over half of that. */
    private static final double NORMAL_TAIL = 6;

    private static final int NODES = 8;
    static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES);

    /** Row k turns the masses at the nodes into the coefficient of tᵏ in the density, for −1 ≤ t ≤ 1 across the panel. */
    private static final double[][] TO_POWERS = toPowers();

    /**
     * What is known of a density beforehand.
     *
     * @param frame where most of its mass lies
     * @param logHeight about its log there, so that its whole mass counts as about 1
     * @param peaks every other place that has mass
     * @param corners where it may jump or have a corner
     * @param lower where it starts, which may be negative infinity
     */
    public record Sketch(Frame frame, double logHeight, List<Peak> peaks, List<Double> corners, double lower) {}

    /** A stretch of the frame's scale, with the rule's nodes on it and the mass at each. */
    public final class Panel {
        private final double from;
        private final double to;
        private final double[] values = new double[NODES];
        private final double[] masses = new double[NODES];
        private final double mass;

        private Panel(double from, double to) {
            this.from = from;
            this.to = to;
            double sum = 0;
            for (int i = 0; i < NODES; i++) {
                double place = place(from, to, i);
                values[i] = frame.valueAt(place);
                masses[i] = 0.5 * (to - from) * RULE.getWeight(i) * density(place);
                sum += masses[i];
            }
            mass = sum;
        }

        public double[] values() {
            return values.clone();
        }

        public double[] masses() {
            return masses.clone();
        }

        /**
         * Returns x ↦ the mass with X + σε ≤ x, where ε is standard normal, and X has on this panel the polynomial density with these masses at
         * its nodes. Where σ is too small for the nodes, the rule is applied anew on pieces about x.
         */
        public DoubleUnaryOperator massBelow(double[] others, double sigma) {
            double lowest = frame.valueAt(from);
            double highest = frame.valueAt(to);
            double all = Arrays.stream(others).sum();
            double piece = 0.5 * NORMAL_TAIL * sigma;
            return x -> {
                if (x <= lowest - 2 * piece || x >= highest + 2 * piece) {
                    return x <= lowest ? 0 : all;
                }
                if (highest - lowest > piece) {
                    return inPieces(others, sigma, x, lowest, highest);
                }
                double sum = 0;
                for (int i = 0; i < NODES; i++) {
                    sum += others[i] * NormalTail.below((x - values[i]) / sigma);
                }
                return sum;
            };
        }

        private double inPieces(double[] others, double sigma, double x, double lowest, double highest) {
            double[] powers = new double[NODES];
            for (int k = 0; k < NODES; k++) {
                powers[k] = Chebyshev.dot(TO_POWERS[k], others);
            }
            double sum = 0;
            double start = from;
            for (int cut = -2; cut <= 2 && start < to; cut++) {
                double edge = x + 0.5 * NORMAL_TAIL * sigma * cut;
                double end = edge >= highest ? to : edge <= lowest ? from : frame.placeOf(edge);
                for (int i = 0; i < NODES && end > start; i++) {
                    double place = place(start, end, i);
                    double t = (2 * place - from - to) / (to - from);
                    double density = 0;
                    for (int k = NODES - 1; k >= 0; k--) {
                        density = density * t + powers[k];
                    }
                    double chance = cut == -2 ? 1 : NormalTail.below((x - frame.valueAt(place)) / sigma);
                    sum += RULE.getWeight(i) * (end - start) / (to - from) * density * chance;
                }
                start = Math.max(start, end);
            }
            return sum;
        }
    }

    private final DoubleUnaryOperator logDensity;
    private final Frame frame;
    private final double logHeight;
    private final double tolerance;
    private final List<Panel> wholes = new ArrayList<>();
    private final List<Panel> halves = new ArrayList<>();

    private DensityPanels(DoubleUnaryOperator logDensity, Sketch sketch, double tolerance) {
        this.logDensity = logDensity;
        this.tolerance = tolerance;
        frame = sketch.frame;
        logHeight = sketch.logHeight;
    }

    /** Returns the panels, with this error allowed in the mass of each, or nothing if the density has infinite mass. */
    public static Optional<DensityPanels> of(DoubleUnaryOperator logDensity, Sketch sketch, double tolerance) {
        var panels = new DensityPanels(logDensity, sketch, tolerance);
        NavigableSet<Double> edges = panels.edges(sketch);
        boolean isOpenBelow = edges.first() > sketch.frame.placeOf(sketch.lower);
        if (panels.density(edges.last()) > tolerance || (isOpenBelow && panels.density(edges.first()) > tolerance)) {
            return Optional.empty();
        }
        double from = edges.first();
        for (double to : edges.tailSet(from, false)) {
            panels.add(panels.new Panel(from, to));
            from = to;
        }
        return Optional.of(panels);
    }

    private NavigableSet<Double> edges(Sketch sketch) {
        var edges = new TreeSet<>(List.of(-1.0, 0.0, 1.0));
        for (Peak peak : sketch.peaks) {
            double place = frame.placeOf(peak.location());
            // A peak that is broad on the frame's scale cannot hide between nodes, and has only to be reached.
            DoubleStream around = peak.width() < 0.15 * frame.slopeAt(place)
                    ? DoubleStream.of(-6, -2, 0, 2, 6)
                            .map(widths -> frame.placeOf(peak.location() + widths * peak.width()))
                    : DoubleStream.of(Math.floor(place), Math.ceil(place));
            if (density(place) > 1e-3 * tolerance) {
                around.forEach(edges::add);
            }
        }
        double start = frame.placeOf(sketch.lower);
        while (density(edges.last()) > tolerance && edges.last() < FARTHEST) {
            edges.add(edges.last() + 1);
        }
        while (edges.first() > Math.max(start, -FARTHEST) && density(edges.first()) > tolerance) {
            edges.add(edges.first() - 1);
        }
        if (edges.first() <= start) {
            edges.headSet(start).clear();
            edges.add(start);
        }
        edges.addAll(sketch.corners.stream()
                .map(frame::placeOf)
                .filter(place -> place > edges.first() && place < edges.last())
                .toList());
        return edges;
    }

    private void add(Panel whole) {
        double middle = 0.5 * (whole.from + whole.to);
        var left = new Panel(whole.from, middle);
        var right = new Panel(middle, whole.to);
        // The density is the exponential of a difference of logs, so their rounding is its relative error.
        double allowed = (tolerance + 1e-14 * Math.abs(logHeight)) * Math.max(1, whole.mass);
        if (Math.abs(left.mass + right.mass - whole.mass) <= allowed && whole.to - whole.from <= 2) {
            wholes.add(whole);
            halves.addAll(List.of(left, right));
        } else if (halves.size() < MOST_PANELS && middle > whole.from && middle < whole.to) {
            add(left);
            add(right);
        } else {
            throw new ArithmeticException("The likelihood is too rough to be integrated.");
        }
    }

    private static double place(double from, double to, int node) {
        return from + 0.5 * (to - from) * (1 + RULE.getPoint(node));
    }

    private double density(double place) {
        return Math.exp(logDensity.applyAsDouble(frame.valueAt(place)) - logHeight) * Math.cosh(place);
    }

    /** Column i holds the coefficients of Lagrange's polynomial for node i, over that node's weight. */
    private static double[][] toPowers() {
        double[][] rows = new double[NODES][NODES];
        double[] nodes = IntStream.range(0, NODES).mapToDouble(RULE::getPoint).toArray();
        for (int i = 0; i < NODES; i++) {
            double[] values = new double[NODES];
            values[i] = 1 / RULE.getWeight(i);
            double[] powers = new PolynomialFunctionLagrangeForm(nodes, values).getCoefficients();
            for (int k = 0; k < NODES; k++) {
                rows[k][i] = powers[k];
            }
        }
        return rows;
    }

    /** Returns the panels, from left to right. The polynomial through a panel's nodes errs by about the root of the tolerance. */
    public List<Panel> panels() {
        return List.copyOf(wholes);
    }

    /** Returns their halves, on which that error is some 250 times smaller. */
    public List<Panel> finePanels() {
        return List.copyOf(halves);
    }

    /** Returns the value below which this share of the distribution lies. */
    public double quantile(double probability) {
        double left =
                probability * halves.stream().mapToDouble(panel -> panel.mass).sum();
        for (Panel panel : halves) {
            double wanted = left;
            if (wanted <= panel.mass) {
                return frame.valueAt(
                        Roots.between(to -> new Panel(panel.from, to).mass - wanted, panel.from, panel.to, 1e-11));
            }
            left -= panel.mass;
        }
        return frame.valueAt(halves.get(halves.size() - 1).to);
    }
}
