package dev.bff.api;

import java.util.Arrays;

/**
 * A weighted sum of squares, Σ wᵢ (zᵢ · c)², as a function of the coefficients c. Rows are added one at a time, and are held as Σⱼ dⱼ (rⱼ · c)², where
 * the rⱼ form a unit upper triangle.
 *
 * <p>Each row is rotated into the triangle by Givens rotations without square roots (Gentleman's method). No product of columns is ever formed, so
 * a small residual beside large effects keeps its digits. Minimizing or integrating over the first coefficients leaves the terms of the others.
 */
final class LeastSquares {
    private final double[] weights;
    private final double[][] rows;

    LeastSquares(int columns) {
        weights = new double[columns];
        rows = new double[columns][columns];
    }

    LeastSquares copy() {
        var copy = new LeastSquares(weights.length);
        System.arraycopy(weights, 0, copy.weights, 0, weights.length);
        Arrays.setAll(copy.rows, j -> rows[j].clone());
        return copy;
    }

    /** Adds a row, and overwrites it. */
    void add(double[] row, double weight) {
        double left = weight;
        for (int j = 0; j < row.length && left > 0; j++) {
            double lead = row[j];
            double grown = weights[j] + left * lead * lead;
            if (lead != 0 && grown > Double.MIN_NORMAL) {
                double inverse = 1 / grown;
                double kept = weights[j] * inverse;
                double taken = left * lead * inverse;
                double[] own = rows[j];
                for (int k = j + 1; k < row.length; k++) {
                    double entry = row[k];
                    row[k] = entry - lead * own[k];
                    own[k] = kept * own[k] + taken * entry;
                }
                weights[j] = grown;
                left *= kept;
            }
        }
    }

    /** Adds the square of one coefficient, as a normal prior about 0 of this precision does. */
    void addPrior(int column, double precision) {
        double[] row = new double[weights.length];
        row[column] = 1;
        add(row, precision);
    }

    /** Returns dⱼ, the precision of a coefficient given those after it. */
    double precision(int column) {
        return weights[column];
    }

    /** Returns the least sum over the coefficients before one, given that one and those after it. */
    double least(int from, double[] coefficients) {
        double sum = 0;
        for (int j = from; j < weights.length; j++) {
            double residual = coefficients[j] + later(j, coefficients);
            sum += weights[j] * residual * residual;
        }
        return sum;
    }

    /** Sets the first coefficients to the values at which the sum is least. */
    void solve(int count, double[] coefficients) {
        for (int j = count - 1; j >= 0; j--) {
            coefficients[j] = -later(j, coefficients);
        }
    }

    private double later(int column, double[] coefficients) {
        double[] own = rows[column];
        double sum = 0;
        for (int k = column + 1; k < own.length; k++) {
            sum += own[k] * coefficients[k];
        }
        return sum;
    }

    /** Returns the variance of a weighted sum of the first coefficients, given the others, under the density exp(−sum / 2). */
    double variance(int count, double[] factors) {
        double[] left = Arrays.copyOf(factors, count);
        double variance = 0;
        for (int j = 0; j < count; j++) {
            variance += left[j] * left[j] / weights[j];
            for (int k = j + 1; k < count; k++) {
                left[k] -= left[j] * rows[j][k];
            }
        }
        return variance;
    }
}
