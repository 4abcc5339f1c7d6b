package dev.bff.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of a {@link LinearModel}, with its normal coefficients integrated out.
 *
 * <p>A study is a row z of the columns [normal terms, tested term, other terms, −y], so that z · c is its residual for the coefficients c, the last of
 * which is 1. With V the errors' covariance, −2 log L is log det V + (Zc)ᵀV⁻¹(Zc). A normal prior of standard deviation σ adds (cⱼ / σ)², and
 * integrating over cⱼ takes the least sum and adds log(dⱼσ²), where dⱼ is its precision in the {@link LeastSquares}.
 *
 * <p>Only that sum depends on the rows, and it depends only on τ and ρ. So it is made once for each pair, in a time that is linear in the rows, and
 * serves every tested effect and every value of the other coefficients.
 */
final class LinearLikelihood {
    /** The numbers that the remembered sums hold together, which take 16 MB. Further sums are made anew each time. */
    private static final int MOST_KEPT = 2_000_000;

    /** The factors of det V share one logarithm until their product passes this, which leaves room for any further one. */
    private static final double LARGE = 1e20;

    /** A spread of 0 pins its coefficients with this precision, which is beyond any study's and still leaves room in a double. */
    private static final double PINNED = 1e200;

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once built.
    private record Row(double[] columns, double variance) {}

    /** It is looked up for every value, and a record's own comparison takes half the time of one until the optimizing compiler has run. */
    private record Variances(double within, double between) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Variances that && within == that.within && between == that.between;
        }

        @Override
        public int hashCode() {
            return 31 * Double.hashCode(within) + Double.hashCode(between);
        }
    }

    /** The sum of squares, and the logs of the determinants that go with it. */
    private record Fit(LeastSquares squares, double logDeterminant) {}

    private final List<List<Row>> clusters;
    private final LinearModel.Tested tested;
    private final boolean isNested;
    private final double constant;

    /** The prior standard deviation of each column of the normal terms. */
    private final double[] scales;

    /** The position of the first column of the other terms, and the number of all columns. */
    private final int firstOther;

    private final int width;

    /** The weight of each column in each estimand, and whether that is a new study's effect. */
    private final double[][] weights;

    private final List<Boolean> predicts;
    private final Map<Variances, Fit> fits = new ConcurrentHashMap<>();

    LinearLikelihood(LinearModel model) {
        tested = model.tested;
        Function<PooledStudy, String> cluster = model.cluster;
        isNested = cluster != null;
        List<LinearModel.Columns> terms = Stream.of(model.normalTerms, List.of(model.testedTerm), model.otherTerms)
                .flatMap(List::stream)
                .toList();
        clusters = List.copyOf(model.studies.stream()
                .collect(Collectors.groupingBy(
                        study -> cluster == null ? "" : cluster.apply(study),
                        LinkedHashMap::new,
                        Collectors.mapping(study -> row(study, terms), Collectors.toList())))
                .values());
        // Each column is listed by its term and its place in that.
        var columns = new ArrayList<Map.Entry<LinearModel.Columns, Integer>>();
        for (LinearModel.Columns term : terms) {
            int count = model.studies.isEmpty() ? 0 : term.of().apply(model.studies.get(0)).length;
            Stream.iterate(0, i -> i < count, i -> i + 1).forEach(i -> columns.add(Map.entry(term, i)));
        }
        width = columns.size() + 1;
        firstOther = Math.max(0, columns.size() - model.otherTerms.size());
        scales = columns.stream()
                .mapToDouble(column -> column.getKey().standardDeviation())
                .filter(Double::isFinite)
                .toArray();
        weights = model.estimands.stream()
                .map(estimand -> columns.stream()
                        .mapToDouble(column ->
                                estimand.weights().containsKey(column.getKey().name())
                                        ? estimand.weights()
                                                .getOrDefault(column.getKey().name(), List.of())
                                                .get(column.getValue())
                                        : 0)
                        .toArray())
                .toArray(double[][]::new);
        predicts = model.estimands.stream()
                .map(estimand -> estimand.name().equals(Estimand.PREDICTION))
                .toList();
        ToDoubleFunction<PooledStudy> squaredLevel = study -> Math.pow(study.estimate() / study.standardError(), 2);
        constant = model.isRatio
                ? 0.5 * model.studies.stream().mapToDouble(squaredLevel).sum()
                : 0;
    }

    private static Row row(PooledStudy study, List<LinearModel.Columns> terms) {
        return new Row(
                Stream.concat(
                                terms.stream().map(term -> term.of().apply(study)),
                                Stream.of(new double[] {-study.estimate()}))
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                study.standardError() * study.standardError());
    }

    private Fit fit(Variances variances) {
        Fit fit = fits.get(variances);
        if (fit == null) {
            fit = fitted(variances.within, variances.between);
            if (fits.size() < MOST_KEPT / (width * (width + 3) + 20)) {
                fits.put(variances, fit);
            }
        }
        return fit;
    }

    /**
     * Each row is taken as its distance from what the earlier rows of its cluster foretell of their shared error. These distances are independent, so
     * the product of their variances is det V, here over that of the sampling variances.
     */
    private Fit fitted(double within, double between) {
        var squares = new LeastSquares(width);
        for (int j = 0; j < scales.length; j++) {
            squares.addPrior(j, 1 / (scales[j] * scales[j]));
        }
        double[] foretold = new double[width];
        double[] distance = new double[width];
        double log = 0;
        double product = 1;
        for (List<Row> cluster : clusters) {
            Arrays.fill(foretold, 0);
            double shared = between;
            for (Row row : cluster) {
                double own = row.variance + within;
                double precision = 1 / (own + shared);
                for (int j = 0; j < width; j++) {
                    distance[j] = row.columns[j] - foretold[j];
                    foretold[j] += shared * precision * distance[j];
                }
                squares.add(distance, precision);
                product *= (own + shared) / row.variance;
                shared *= own * precision;
                if (product > LARGE) {
                    log += Math.log(product);
                    product = 1;
                }
            }
        }
        for (int j = 0; j < scales.length; j++) {
            log += Math.log(squares.precision(j)) + 2 * Math.log(scales[j]);
        }
        return new Fit(squares, log + Math.log(product));
    }

    /** Adds the prior of the tested term's coefficients, whose standard deviation is the effect. */
    private Fit withSpread(Fit fit, double spread) {
        LeastSquares squares = fit.squares.copy();
        double precision = Math.min(PINNED, 1 / (spread * spread));
        for (int j = scales.length; j < firstOther; j++) {
            squares.addPrior(j, precision);
        }
        double log = fit.logDeterminant;
        for (int j = scales.length; j < firstOther; j++) {
            log += Math.log(squares.precision(j) / precision);
        }
        return new Fit(squares, log);
    }

    SubModel.LogLikelihood forOneThread() {
        return clusters.isEmpty() ? (effect, unknowns) -> 0 : new Cursor();
    }

    /** It stays at one τ, ρ and effect while the other coefficients move. */
    private final class Cursor implements SubModel.LogLikelihood {
        /** The number of columns that are integrated out. */
        private final int integrated = tested == LinearModel.Tested.SPREAD ? firstOther : scales.length;

        private final double[] coefficients = new double[width];
        private final double[] variances = new double[weights.length];
        private Fit fit = new Fit(new LeastSquares(0), 0);
        private double tau = Double.NaN;
        private double share;
        private double effect;
        private boolean hasVariances;

        private void moveTo(double newEffect, double[] unknowns) {
            double newTau = tested == LinearModel.Tested.HETEROGENEITY ? newEffect : unknowns[0];
            double newShare = isNested ? unknowns[1] : 1;
            if (newTau != tau || newShare != share || newEffect != effect) {
                tau = newTau;
                share = newShare;
                effect = newEffect;
                hasVariances = false;
                fit = fit(new Variances(share * tau * tau, (1 - share) * tau * tau));
                if (tested == LinearModel.Tested.SPREAD) {
                    fit = withSpread(fit, effect);
                } else if (tested == LinearModel.Tested.COEFFICIENT) {
                    coefficients[integrated] = effect;
                }
                coefficients[width - 1] = 1;
            }
            for (int j = firstOther, u = isNested ? 2 : 1; j < width - 1; j++, u++) {
                coefficients[j] = unknowns[u];
            }
        }

        @Override
        public double at(double newEffect, double[] unknowns) {
            moveTo(newEffect, unknowns);
            return constant - 0.5 * (fit.logDeterminant + fit.squares.least(integrated, coefficients));
        }

        @Override
        public void estimate(double newEffect, double[] unknowns, double[] means, double[] ownVariances) {
            moveTo(newEffect, unknowns);
            fit.squares.solve(integrated, coefficients);
            for (int q = 0; q < weights.length; q++) {
                if (!hasVariances) {
                    variances[q] = fit.squares.variance(integrated, weights[q]) + (predicts.get(q) ? tau * tau : 0);
                }
                ownVariances[q] = variances[q];
                means[q] = 0;
                for (int j = 0; j < weights[q].length; j++) {
                    means[q] += weights[q][j] * coefficients[j];
                }
            }
            hasVariances = true;
        }
    }
}
