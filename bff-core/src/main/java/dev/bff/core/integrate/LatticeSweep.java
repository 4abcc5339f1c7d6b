package dev.bff.core.integrate;

import dev.bff.api.Integral;
import dev.bff.api.ScaleMixture;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The fast path along a curve.
 *
 * <p>log BF10 is a smoother function of the log scale than its integrand is, so a lattice that resolves the integrand
 * more than resolves the curve. The curve is summed at scales that are nodes, where one row of weights serves them
 * all, and interpolated between them. If the interpolation does not settle on a few levels, the integral is taken on
 * its own.
 */
final class LatticeSweep implements Function<double[], Integral[]> {
    /** Interpolation starts on this level, or on a coarser one if that resolves the integrand. */
    private static final int USUAL_LEVEL = 1;

    /** Each level doubles the cost, so after this many an integral is cheaper taken on its own. */
    private static final int LEVELS_TRIED = 4;

    private final ScaleMixture mixture;
    private final double tolerance;
    private final LatticeSum sums;
    private final Stencils stencils;
    private final int firstLevel;
    private final @Nullable Level[] levels = new Level[LEVELS_TRIED];

    LatticeSweep(ScaleMixture mixture, PriorWeights prior, Stencils stencils, double tolerance) {
        this.stencils = stencils;
        this.mixture = mixture;
        this.tolerance = tolerance;
        sums = new LatticeSum(mixture, prior, tolerance / 3);
        firstLevel = Math.min(USUAL_LEVEL, sums.firstLevel());
    }

    @Override
    public Integral[] apply(double[] scales) {
        Integral[] results = new Integral[scales.length];
        IntFunction<Stencil> usual = stencils.of(scales, firstLevel);
        Level first = level(0);
        for (int i = 0; i < scales.length; i++) {
            Integral result = first.at(usual.apply(i));
            for (int tried = 1; result == null && tried < LEVELS_TRIED; tried++) {
                result = level(tried).at(new Stencil(scales[i], firstLevel + tried));
            }
            results[i] = result != null ? result : alone(scales[i]);
        }
        return results;
    }

    private Level level(int tried) {
        Level level = levels[tried];
        if (level == null) {
            level = new Level(firstLevel + tried, tried == 0 ? null : level(tried - 1));
            levels[tried] = level;
        }
        return level;
    }

    private Integral alone(double scale) {
        Integral integral = mixture.integrateAlone(scale);
        return new Integral(integral.logValue(), integral.error(), integral.evaluations() + sums.takeEvaluations());
    }

    /** The curve at the nodes of one level. It remembers the sums that were last used. */
    private final class Level {
        /** A power of two, for the ring's mask, that holds four stencils. */
        private static final int REMEMBERED = 64;

        private final int level;
        private final @Nullable Level coarser;

        private final int[] nodes = new int[REMEMBERED];

        /** A ring whose start is repeated at its end, so that any stencil is in one piece. NaN where there is no sum. */
        private final double[] values = new double[REMEMBERED + Stencil.POINTS];

        private final double[] errors = new double[REMEMBERED + Stencil.POINTS];

        private int cell = Integer.MIN_VALUE;
        private double truncation;
        private double error;

        /** Whether the ring is known to hold all the nodes of the last stencil. */
        private boolean complete;

        Level(int level, @Nullable Level coarser) {
            this.level = level;
            this.coarser = coarser;

            Arrays.fill(nodes, Integer.MIN_VALUE);
        }

        @Nullable
        Integral at(Stencil stencil) {
            if (stencil.node != cell) {
                moveTo(stencil.node);
            }
            double logValue = stencil.apply(values, (cell - Stencil.LEFT) & (REMEMBERED - 1));
            return allows(tolerance) || allows(tolerance * Math.abs(logValue))
                    ? new Integral(logValue, error, sums.takeEvaluations())
                    : null;
        }

        private boolean allows(double allowed) {
            return truncation <= 0.25 * allowed && error <= allowed;
        }

        private void moveTo(int node) {
            // Along a rising grid, most of the last stencil's nodes are still in place.
            int fresh = complete && node > cell && node - cell < Stencil.POINTS ? node - cell : Stencil.POINTS;
            cell = node;
            error = Double.NaN;
            complete = !Double.isNaN(values[slot(node)]);
            if (complete) {
                int first = node - Stencil.LEFT;
                for (int m = Stencil.POINTS - fresh; m < Stencil.POINTS; m++) {
                    slot(first + m);
                }
                int start = first & (REMEMBERED - 1);
                truncation = Stencil.truncation(values, start);
                error = truncation + Stencil.amplified(errors, start);
            }
        }

        private int slot(int node) {
            int slot = node & (REMEMBERED - 1);
            if (nodes[slot] != node) {
                if (coarser != null && node % 2 == 0) {
                    int shared = coarser.slot(node / 2);
                    coarser.complete = false;
                    store(slot, coarser.values[shared], coarser.errors[shared]);
                } else {
                    Integral sum = sums.at(level, node);
                    store(slot, sum == null ? Double.NaN : sum.logValue(), sum == null ? Double.NaN : sum.error());
                }
                nodes[slot] = node;
            }
            return slot;
        }

        private void store(int slot, double value, double valueError) {
            for (int copy = slot; copy < values.length; copy += REMEMBERED) {
                values[copy] = value;
                errors[copy] = valueError;
            }
        }
    }
}
