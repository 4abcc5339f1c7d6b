package dev.bff.core.internal.priors;

import com.google.common.primitives.Doubles;
import dev.bff.core.internal.numerics.Chebyshev;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds where a density on the positive numbers ends, jumps or has a corner. Any quadrature can overlook such a point
 * between its nodes, so integrals are cut there.
 *
 * <p>Panels of log x are halved until a polynomial fits the log density. Only trouble makes them small.
 */
public final class Corners {
    /** The degree of the Chebyshev polynomial that is fitted to a panel. */
    private static final int DEGREE = 16;
    /** Corners are looked for from e⁻²⁰ to e²⁰ times the density's scale. */
    private static final int LOG_RANGE = 20;
    /** No smooth density of unit scale needs a panel this narrow in log x, so one that is shows a corner. */
    private static final double SMALL = 2e-3;
    /** Small panels that are closer than this in log x belong to one corner. */
    private static final double SAME_PLACE = 0.01;

    /** More panels than this mean a noisy density, whose corners cannot be told. */
    private static final int MOST_PANELS = 20_000;

    /** A density that vanishes from below this log has underflowed; it has not reached the end of its range. */
    private static final double UNDERFLOW = -650;

    private static final Chebyshev RULE = Chebyshev.withEnds(DEGREE);

    private record Panel(double centre, double width) {}

    private final DoubleUnaryOperator logDensity;
    private final List<Panel> small = new ArrayList<>();
    private int panels;

    private Corners(DoubleUnaryOperator logDensity) {
        this.logDensity = logDensity;
    }

    /** Returns the points, for sizes from e⁻²⁰ to e²⁰. */
    public static List<Double> of(DoubleUnaryOperator logDensity) {
        var search = new Corners(logDensity);
        List<Double> points = search.ends();
        // The offset keeps round numbers, where corners like to be, off the panels' edges.
        for (int centre = -LOG_RANGE; centre <= LOG_RANGE; centre += 2) {
            search.split(centre + 0.137, 2);
        }
        search.small.sort(Comparator.comparingDouble(Panel::width));
        for (Panel panel : search.panels < MOST_PANELS ? search.small : List.<Panel>of()) {
            if (points.stream()
                    .allMatch(point ->
                            Math.abs(Math.log(point) - panel.centre) > Math.min(SAME_PLACE, 10 * panel.width + 1e-9))) {
                points.add(Math.exp(panel.centre));
            }
        }
        return points;
    }

    private List<Double> ends() {
        var ends = new ArrayList<Double>();
        double previous = Math.exp(-LOG_RANGE);
        boolean wasInside = Double.isFinite(logDensity.applyAsDouble(previous));
        for (int step = 1 - 4 * LOG_RANGE; step <= 4 * LOG_RANGE; step++) {
            double x = Math.exp(step / 4.0);
            if (Double.isFinite(logDensity.applyAsDouble(x)) != wasInside) {
                double end = wasInside ? lastInside(previous, x) : lastInside(x, previous);
                if (logDensity.applyAsDouble(end) > UNDERFLOW) {
                    ends.add(end);
                }
                wasInside = !wasInside;
            }
            previous = x;
        }
        return ends;
    }

    private double lastInside(double within, double beyond) {
        double inside = within;
        double outside = beyond;
        for (int halving = 0; halving < 60; halving++) {
            double middle = 0.5 * (inside + outside);
            if (Double.isFinite(logDensity.applyAsDouble(middle))) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    private void split(double centre, double width) {
        double[] values = RULE.sample(t -> logDensity.applyAsDouble(Math.exp(centre + 0.5 * width * t)));
        double highest = Doubles.max(values);
        double largest = Math.max(highest, -Doubles.min(values));
        if (++panels >= MOST_PANELS || highest < UNDERFLOW || (Double.isInfinite(largest) && width < 8 * SMALL)) {
            return;
        }
        double[] series = RULE.coefficients(values);
        if (width > 1e-14 && !(Math.abs(series[DEGREE]) + Math.abs(series[DEGREE - 1]) < 1e-12 * (100 + largest))) {
            split(centre - width / 4, width / 2);
            split(centre + width / 4, width / 2);
        } else if (width < SMALL) {
            small.add(new Panel(centre, width));
        }
    }
}
