package dev.bff.meta.internal.pooling;

import dev.bff.api.Distribution;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.api.Peak;
import dev.bff.core.IntegrationException;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.internal.numerics.Expectation;
import dev.bff.core.internal.numerics.TrapezoidParts;
import dev.bff.core.internal.numerics.ValuesByPlace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Computes E[w(τ)], the mean of a positive weight over the prior of the heterogeneity τ, by the trapezoid rule.
 *
 * <p>With τ = s · exp(v − exp(−v)), a double-exponential substitution, both tails vanish fast in v whatever the prior does at 0, so
 * the rule converges geometrically. A scan finds each peak, of which there can be two. The step is halved until
 * {@link TrapezoidParts} puts the error at about 1e-12. The nodes are dyadic, so that every integral asks for the same τ. A prior
 * with ends, corners or points goes to adaptive Gauss–Kronrod quadrature instead.
 */
final class TauQuadrature {
    private static final Integrator FALLBACK = new GaussKronrodIntegrator();
    /** The scan's step in v. The prior alone has a width of about 1 there, and a sharper peak is still the highest of its neighbours. */
    private static final double SCAN = 0.5;
    /** Here τ is 1e-16 times s, below which no likelihood changes. */
    private static final double FIRST = -3.5;
    /** Terms this far below the highest are factors of 1e-13, beneath the rule's own error. */
    private static final double DEPTH = 30;

    /** A second difference of the log that leaves about two nodes to a standard deviation. */
    private static final double RESOLVED = 0.34;

    private final Distribution prior;
    private final double unit;
    private final Map<Double, Node> nodes = new ConcurrentHashMap<>();

    /** One integral's values so far. */
    private final class Terms implements DoubleUnaryOperator {
        private final Distribution.Continuous density;
        private final DoubleUnaryOperator logWeight;
        private final ValuesByPlace known = new ValuesByPlace();

        Terms(Distribution.Continuous density, DoubleUnaryOperator logWeight) {
            this.density = density;
            this.logWeight = logWeight;
        }

        private Node at(double v) {
            Node node = nodes.get(v);
            return node != null ? node : nodes.computeIfAbsent(v, place -> node(density, place));
        }

        @Override
        public double applyAsDouble(double v) {
            double value = known.get(v);
            if (Double.isNaN(value)) {
                Node node = at(v);
                value = node.logWeight == Double.NEGATIVE_INFINITY
                        ? node.logWeight
                        : node.logWeight + logWeight.applyAsDouble(node.tau);
                known.put(v, value);
            }
            return value;
        }

        /**
         * Returns an upper bound on the log of every term below v, so that the scan may stop there.
         *
         * <p>A normal density of standard deviation τ′ is at most τ/τ′ times one of a larger τ, everywhere. So each study's
         * blurred likelihood can gain at most that factor as τ falls. Down to where likelihoods no longer change, log τ/τ′ is at most
         * max(0, v) + 1. The prior's own weight is at most the next node's if it is falling, and otherwise is allowed e⁵.
         */
        double boundBelow(double v) {
            double weight = at(v - SCAN).logWeight < at(v).logWeight ? at(v - SCAN).logWeight : 5;
            return applyAsDouble(v) - at(v).logWeight + studies * (Math.max(0, v) + 1) + weight;
        }
    }

    private record Node(double tau, double logWeight) {}

    private final int studies;

    /** Takes the prior, a τ below which no likelihood changes much, and the number of studies. */
    TauQuadrature(Distribution prior, double smallest, int studies) {
        this.studies = studies;
        this.prior = prior;
        unit = prior instanceof Distribution.Continuous density ? Math.min(density.scale() / 4, smallest) : smallest;
    }

    /** Returns the log of the mean of a weight, given by its log, which has no peak beyond a reach. */
    double logMean(DoubleUnaryOperator logWeight, double reach) {
        if (prior instanceof Distribution.Continuous density
                && density.lower() == 0
                && density.upper() == Double.POSITIVE_INFINITY
                && density.breakpoints().isEmpty()
                && density.peaks().isEmpty()) {
            double value = trapezoid(
                    new Terms(density, logWeight),
                    Math.log(Math.max(reach, density.location() + density.scale()) / unit) + 0.5);
            if (!Double.isNaN(value)) {
                return value;
            }
        }
        Integral integral = new Expectation(logWeight, List.of(new Peak(0, unit), new Peak(0, reach)), FALLBACK, 1e-13)
                .over(prior, 0, Double.POSITIVE_INFINITY);
        if (!integral.meets(1e-10)) {
            throw IntegrationException.missed("the mean over τ", integral, FALLBACK, 1e-10);
        }
        return integral.logValue();
    }

    private Node node(Distribution.Continuous density, double v) {
        double tau = unit * Math.exp(v - Math.exp(-v));
        return new Node(
                tau,
                tau > 0 && tau < 1e100
                        ? density.logDensity(tau) + Math.log(tau * (1 + Math.exp(-v)))
                        : Double.NEGATIVE_INFINITY);
    }

    /** Returns NaN if it does not converge. */
    private static double trapezoid(Terms f, double last) {
        double start = Math.ceil(last / SCAN) * SCAN;
        while (f.applyAsDouble(start + SCAN) > f.applyAsDouble(start)) {
            start += SCAN;
        }
        var peaks = new ArrayList<Peak>();
        double top = Double.NEGATIVE_INFINITY;
        for (double v = start; v >= FIRST && !(f.boundBelow(v + SCAN) < top - DEPTH); v -= SCAN) {
            double value = f.applyAsDouble(v);
            if (value > f.applyAsDouble(v - SCAN) && value >= f.applyAsDouble(v + SCAN)) {
                Peak highestPoint = refine(f, v);
                peaks.add(highestPoint);
                top = Math.max(top, f.applyAsDouble(highestPoint.location()));
            }
        }
        double highest = top;
        if (Math.abs(top) > 1e12) {
            return peaks.isEmpty() ? Double.NaN : top;
        }
        peaks.removeIf(highestPoint -> f.applyAsDouble(highestPoint.location()) < highest - DEPTH);
        double first = peaks.stream().mapToDouble(Peak::width).min().orElseThrow();
        for (double step = first; step > first / 40; step /= 2) {
            double[] parts = new double[TrapezoidParts.COUNT];
            long covered = Long.MIN_VALUE;
            for (Peak highestPoint : peaks) {
                long centre = Math.round(highestPoint.location() / step);
                for (long j = centre - 1; j > covered && f.applyAsDouble(j * step) > top - DEPTH; j--) {
                    parts[(int) (j & (TrapezoidParts.COUNT - 1))] += Math.exp(f.applyAsDouble(j * step) - top);
                }
                for (long j = Math.max(centre, covered + 1); f.applyAsDouble(j * step) > top - DEPTH; j++) {
                    parts[(int) (j & (TrapezoidParts.COUNT - 1))] += Math.exp(f.applyAsDouble(j * step) - top);
                    covered = j;
                }
            }
            if (TrapezoidParts.haveConverged(parts, 1e-6 + 1e-14 * Math.abs(top))) {
                return top + Math.log(step * Arrays.stream(parts).sum());
            }
        }
        return Double.NaN;
    }

    /** Returns the node at a peak, and the step that resolves it. */
    private static Peak refine(DoubleUnaryOperator f, double start) {
        double v = start;
        double step = SCAN;
        while (step > 1e-6
                && 2 * f.applyAsDouble(v) - f.applyAsDouble(v - step) - f.applyAsDouble(v + step)
                        > RESOLVED + 1e-13 * Math.abs(f.applyAsDouble(v))) {
            step /= 2;
            double next = f.applyAsDouble(v - step) > f.applyAsDouble(v + step) ? v - step : v + step;
            v = f.applyAsDouble(next) > f.applyAsDouble(v) ? next : v;
        }
        return new Peak(v, step);
    }
}
