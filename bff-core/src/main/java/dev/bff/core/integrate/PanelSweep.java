package dev.bff.core.integrate;

import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Peak;
import dev.bff.api.PriorAverage;
import dev.bff.core.internal.numerics.Interpolant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for priors that ω does more than stretch: shifted, bounded, mixed or split ones.
 *
 * <p>The likelihood does not depend on ω, so its values are kept at the Gauss–Kronrod nodes of panels whose ends are
 * dyadic numbers. A prior then costs its own density at those nodes. Panels are laid outwards from the likelihood's
 * peak. A prior has mass 1, so all that lies beyond the last one is at most the likelihood at its edge. Panels are
 * halved where the prior has a narrow feature, and then wherever the error is largest. An integral that needs too many
 * is taken on its own.
 */
final class PanelSweep implements Function<Distribution.Continuous, Integral> {
    private static final int NODES = KronrodRule.NODES.length;
    private static final int MOST_CELLS = 40;
    private static final int MOST_PANELS = 160;
    private static final int MEMORY_BITS = 9;

    /** The share of the tolerance that interpolating the likelihood may use. */
    private static final double INTERPOLATION = 0.1;

    private final PriorAverage average;
    private final double tolerance;
    private final double centre;
    private final double cellWidth;

    /** A prior's own ends and corners make new panels at each ω, which polynomials answer for less. */
    private final DoubleUnaryOperator logRatio;

    /** The log ratio at a panel's nodes, followed by the panel's two ends. */
    private final double[] @Nullable [] memory = new double[1 << MEMORY_BITS][];

    private final double[] logs = new double[NODES];
    private long evaluations;

    PanelSweep(PriorAverage average, double tolerance) {
        this.average = average;
        this.tolerance = tolerance;
        Peak peak = average.peak();
        centre = peak.location();
        cellWidth = Window.dyadic(4 * peak.width());
        DoubleUnaryOperator counted = lambda -> {
            evaluations++;
            return average.logRatio(lambda);
        };
        logRatio = (tolerance < 1e-12 || !average.isSigned())
                ? counted
                : Interpolant.of(
                        counted,
                        new Peak(centre, cellWidth),
                        new Interpolant.Allowance(INTERPOLATION * tolerance, 2e-15));
    }

    @Override
    public Integral apply(Distribution.Continuous prior) {
        evaluations = 0;
        // Far from 0, a node's place has too few digits for a narrow feature.
        boolean resolved = Math.abs(centre) < 1e3 * cellWidth && Math.abs(prior.location()) < 1e3 * prior.scale();
        Integral integral = resolved ? new Sum(prior).integral() : null;
        return integral != null ? integral : average.integrateAlone(prior);
    }

    private double[] ratios(double from, double to) {
        long bits = Double.doubleToRawLongBits(from) * 31 + Double.doubleToRawLongBits(to);
        int slot = (int) (((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> (64 - MEMORY_BITS));
        double[] known = memory[slot];
        if (known == null || known[NODES] != from || known[NODES + 1] != to) {
            known = new double[NODES + 2];
            for (int i = 0; i < NODES; i++) {
                known[i] = logRatio.applyAsDouble(0.5 * (from + to) + 0.5 * (to - from) * KronrodRule.NODES[i]);
            }
            known[NODES] = from;
            known[NODES + 1] = to;
            memory[slot] = known;
        }
        return known;
    }

    /** The part from one place to another of a dyadic cell, with its integral and error as multiples of exp(height). */
    private record Panel(
            double cellStart, double cellEnd, double from, double to, double height, double value, double error) {}

    /** One prior's integral. */
    private final class Sum {
        private final Distribution.Continuous prior;
        private final DoubleUnaryOperator density;
        private final double[] cuts;
        private final List<Peak> features = new ArrayList<>();
        private final List<Panel> panels = new ArrayList<>();

        /** The sums so far are multiples of exp(height). */
        private double height = Double.NEGATIVE_INFINITY;

        private double value;
        private double tails;

        Sum(Distribution.Continuous prior) {
            this.prior = prior;
            density = prior.standardLogDensity();
            cuts = new double[prior.breakpoints().size() + 1];
            Arrays.setAll(
                    cuts, i -> i == 0 ? prior.location() : prior.breakpoints().get(i - 1));
            Arrays.sort(cuts);
            features.add(new Peak(prior.location(), prior.scale()));
            features.addAll(prior.peaks());
        }

        @Nullable
        Integral integral() {
            double start =
                    Math.floor(Math.max(prior.lower(), Math.min(Math.nextDown(prior.upper()), centre)) / cellWidth)
                            * cellWidth;
            if (!(Math.abs(start) < 1e3 * cellWidth) || !walk(start)) {
                return null;
            }
            while (panels.size() < MOST_PANELS) {
                double error = 0;
                double largest = -1;
                int worst = 0;
                value = 0;
                for (int i = 0; i < panels.size(); i++) {
                    Panel panel = panels.get(i);
                    double weight = Math.exp(panel.height - height);
                    value += weight * panel.value;
                    error += weight * panel.error;
                    worst = weight * panel.error > largest ? i : worst;
                    largest = Math.max(largest, weight * panel.error);
                }
                if (error <= 0.5 * tolerance * value) {
                    double logValue = height + Math.log(value / prior.scale());
                    double total = error / value
                            + INTERPOLATION * tolerance
                            + Math.exp(tails - logValue)
                            + 2e-15 * (4 + Math.abs(height));
                    return total <= tolerance * Math.max(1, Math.abs(logValue))
                            ? new Integral(logValue, total, evaluations)
                            : null;
                }
                Panel panel = panels.remove(worst);
                halve(panel.cellStart, panel.cellEnd, panel.from, panel.to);
            }
            return null;
        }

        /** Adds cells on both sides, always where the likelihood is higher, until the rest is negligible. */
        private boolean walk(double start) {
            double left = start;
            double right = start + cellWidth;
            cover(left, right, Math.max(left, prior.lower()), Math.min(right, prior.upper()));
            for (int cell = 0; cell < MOST_CELLS && panels.size() < MOST_PANELS; cell++) {
                double leftBound = left <= prior.lower() ? Double.NEGATIVE_INFINITY : boundBeyond(left, 0, 1);
                double rightBound = right >= prior.upper()
                        ? Double.NEGATIVE_INFINITY
                        : boundBeyond(right - cellWidth, NODES - 1, NODES - 2);
                tails = Math.max(leftBound, rightBound) + Math.log(2);
                if (tails <= height + Math.log(0.05 * tolerance * value / prior.scale())) {
                    return value > 0;
                }
                double from = leftBound > rightBound ? left - cellWidth : right;
                left = Math.min(left, from);
                right = Math.max(right, from + cellWidth);
                cover(from, from + cellWidth, Math.max(from, prior.lower()), Math.min(from + cellWidth, prior.upper()));
            }
            return false;
        }

        /** Once the ratio is seen to fall, its last value bounds all the later ones. */
        private double boundBeyond(double cellStart, int outer, int inner) {
            double[] ratios = ratios(cellStart, cellStart + cellWidth);
            return ratios[outer] <= ratios[inner] ? ratios[outer] : Double.POSITIVE_INFINITY;
        }

        private void cover(double cellStart, double cellEnd, double from, double to) {
            if (!(from < to) || panels.size() >= MOST_PANELS) {
                return;
            }
            for (int i = 0; i < features.size(); i++) {
                Peak feature = features.get(i);
                double distance = Math.max(0, Math.max(from - feature.location(), feature.location() - to));
                if (to - from > 4 * Math.max(feature.width(), distance)) {
                    halve(cellStart, cellEnd, from, to);
                    return;
                }
            }
            double start = from;
            for (double cut : cuts) {
                if (cut > start && cut < to) {
                    add(cellStart, cellEnd, start, cut);
                    start = cut;
                }
            }
            add(cellStart, cellEnd, start, to);
        }

        private void halve(double cellStart, double cellEnd, double from, double to) {
            double middle = 0.5 * (cellStart + cellEnd);
            if (middle <= cellStart || middle >= cellEnd) {
                panels.addAll(Collections.nCopies(MOST_PANELS, new Panel(cellStart, cellEnd, from, to, 0, 0, 0)));
            } else if (middle <= from || middle >= to) {
                halve(middle <= from ? middle : cellStart, middle <= from ? cellEnd : middle, from, to);
            } else {
                cover(cellStart, middle, from, middle);
                cover(middle, cellEnd, middle, to);
            }
        }

        private void add(double cellStart, double cellEnd, double from, double to) {
            double half = 0.5 * (to - from);
            double middle = (0.5 * (from + to) - prior.location()) / prior.scale();
            double step = half / prior.scale();
            double[] ratios = ratios(from, to);
            int top = 0;
            for (int i = 0; i < NODES; i++) {
                logs[i] = ratios[i] + density.applyAsDouble(middle + step * KronrodRule.NODES[i]);
                top = logs[i] > logs[top] ? i : top;
            }
            double own = logs[top];
            double hidden = hiddenRise(top);
            // In a heavy tail a panel can be very low and still hold mass, by being very wide.
            if (!(own + hidden > height - 45 || own + hidden + Math.log(half / value) > height - 40)) {
                return;
            }
            double kronrod = 0;
            double gauss = 0;
            for (int i = 0; i < NODES; i++) {
                double term = Math.exp(logs[i] - own);
                kronrod += KronrodRule.KRONROD[i] * term;
                gauss += KronrodRule.GAUSS[i] * term;
            }
            // Kronrod's rule has about 1.6 times the digits of Gauss's, unless the density has a pole or cusp at an
            // end.
            double gap = Math.abs(kronrod - gauss);
            boolean mayBeSingular =
                    from == prior.location() || to == prior.location() || from == prior.lower() || to == prior.upper();
            double error = mayBeSingular ? gap : gap * Math.min(1, Math.sqrt(200 * gap / kronrod));
            panels.add(new Panel(
                    cellStart,
                    cellEnd,
                    from,
                    to,
                    own,
                    kronrod * half,
                    (hidden > 3 ? Math.exp(Math.min(hidden, 600)) : error) * half));
            if (own > height) {
                value *= Math.exp(height - own);
                height = own;
            }
            value += kronrod * half * Math.exp(own - height);
        }

        /** Returns how much higher than at its highest node the log of the integrand may be, between or beyond nodes. */
        private double hiddenRise(int top) {
            if (top == 0 || top == NODES - 1) {
                return 0.21 * (logs[top] - logs[top == 0 ? 1 : NODES - 2]);
            }
            return 2 * (logs[top] - Math.min(logs[top - 1], logs[top + 1]));
        }
    }
}
