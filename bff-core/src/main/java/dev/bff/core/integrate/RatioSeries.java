package dev.bff.core.integrate;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A likelihood ratio on one {@link Cell}, as exp(height) · Σ aₖ Tₖ, where the Tₖ are Chebyshev polynomials. The coefficients come
 * from the ratio's values at the Chebyshev points, and the last of them stand for the error. An instance is for one thread.
 */
final class RatioSeries {
    /** A series of so many terms has this degree. */
    private static final int DEGREE = Cell.TERMS - 1;

    /** Row k turns the values at the Chebyshev points, from right to left, into the coefficient of Tₖ. */
    private static final double[][] TRANSFORM = transform();

    private static final double[] POINTS = IntStream.rangeClosed(0, DEGREE)
            .mapToDouble(i -> Math.cos(Math.PI * i / DEGREE))
            .toArray();

    final Cell cell;
    final double from;
    final double to;
    final double height;

    /** The most by which the series is wrong. */
    final double error;

    private final DoubleUnaryOperator logRatio;
    private final double[] coefficients = new double[Cell.TERMS];
    private final double boundOnTheLeft;
    private final double boundOnTheRight;

    /** The left neighbour and the right, and then the halves. */
    private final @Nullable RatioSeries[] relatives = new RatioSeries[4];

    RatioSeries(DoubleUnaryOperator logRatio, Cell cell) {
        this.logRatio = logRatio;
        this.cell = cell;
        from = cell.from();
        to = cell.to();
        double[] values = new double[Cell.TERMS];
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            values[i] = logRatio.applyAsDouble(0.5 * (from + to) + 0.5 * (to - from) * POINTS[i]);
            highest = Math.max(highest, values[i]);
        }
        height = highest;
        boundOnTheRight = values[0] <= values[1] ? values[0] : Double.POSITIVE_INFINITY;
        boundOnTheLeft = values[DEGREE] <= values[DEGREE - 1] ? values[DEGREE] : Double.POSITIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] == Double.NEGATIVE_INFINITY ? 0 : Lattice.exp(values[i] - height);
        }
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[k] = dot(TRANSFORM[k], values);
        }
        error = 4 * (Math.abs(coefficients[DEGREE]) + Math.abs(coefficients[DEGREE - 1])) + 1e-15;
    }

    private static double[][] transform() {
        double[][] rows = new double[Cell.TERMS][Cell.TERMS];
        for (int k = 0; k <= DEGREE; k++) {
            for (int i = 0; i <= DEGREE; i++) {
                double halvedAtEnds = (k % DEGREE == 0 ? 0.5 : 1) * (i % DEGREE == 0 ? 0.5 : 1);
                rows[k][i] = 2 * halvedAtEnds * Math.cos(Math.PI * (i * k % (2 * DEGREE)) / DEGREE) / DEGREE;
            }
        }
        return rows;
    }

    /** Sums in four parts, which the processor overlaps. */
    private static double dot(double[] first, double[] second) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = 0; i < Cell.TERMS; i += 4) {
            a += first[i] * second[i];
            b += first[i + 1] * second[i + 1];
            c += first[i + 2] * second[i + 2];
            d += first[i + 3] * second[i + 3];
        }
        return a + b + (c + d);
    }

    /** Returns the series' mean under a distribution on the cell, given the mean of each Tₖ. */
    double mean(double[] moments) {
        return dot(coefficients, moments);
    }

    /** Returns a bound on the log ratio beyond one end. Once the ratio is seen to fall, its last value is one. */
    double boundBeyond(int side) {
        return side < 0 ? boundOnTheLeft : boundOnTheRight;
    }

    RatioSeries beside(int side) {
        int slot = side < 0 ? 0 : 1;
        RatioSeries known = relatives[slot];
        return known != null ? known : keep(slot, cell.beside(side));
    }

    RatioSeries half(int side) {
        int slot = side < 0 ? 2 : 3;
        RatioSeries known = relatives[slot];
        return known != null ? known : keep(slot, cell.half(side));
    }

    private RatioSeries keep(int slot, Cell other) {
        var series = new RatioSeries(logRatio, other);
        relatives[slot] = series;
        return series;
    }
}
