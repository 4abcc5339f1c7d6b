package dev.bff.poolings;

import dev.bff.api.Estimand;
import dev.bff.api.PooledStudy;
import dev.bff.api.SubModel;
import dev.bff.api.Unknown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Studies that keep their exact likelihoods, and whose true effects are normal about means of their own: θ aᵢ + Σⱼ uⱼ xᵢⱼ. Here θ is the tested effect.
 * The model's first unknown is τ, and the coefficients uⱼ follow it, so each costs an integral. If τ is tested, θ takes its place and a is 0.
 */
final class StudyMeans {
    /** A term of one column. Its coefficient is an unknown, or else the tested effect. */
    record Column(String name, ToDoubleFunction<PooledStudy> of) {}

    final List<PooledStudy> studies;

    /** τ and the coefficients. */
    final List<Unknown> unknowns;

    private final boolean testsTau;
    private final List<Estimand> estimands;

    /** For each study, and for each estimand, the factor of θ and then those of the coefficients. */
    private final double[][] ofStudies;

    private final double[][] ofEstimands;

    /** Takes the tested column and then that of each coefficient. */
    StudyMeans(
            List<PooledStudy> studies,
            List<Unknown> unknowns,
            List<Column> columns,
            boolean testsTau,
            List<Estimand> estimands) {
        this.studies = studies;
        this.unknowns = unknowns;
        this.testsTau = testsTau;
        this.estimands = estimands;
        ofStudies = studies.stream()
                .map(study -> columns.stream()
                        .mapToDouble(column -> column.of.applyAsDouble(study))
                        .toArray())
                .toArray(double[][]::new);
        ofEstimands = estimands.stream()
                .map(estimand -> columns.stream()
                        .mapToDouble(column -> estimand.weights()
                                .getOrDefault(column.name, List.of(0.0))
                                .get(0))
                        .toArray())
                .toArray(double[][]::new);
    }

    double tau(double effect, double[] values) {
        return testsTau ? Math.abs(effect) : values[0];
    }

    double mean(int study, double effect, double[] values) {
        return sum(ofStudies[study], effect, values);
    }

    private static double sum(double[] factors, double effect, double[] values) {
        double sum = factors[0] * effect;
        for (int j = 1; j < factors.length; j++) {
            sum += factors[j] * values[j];
        }
        return sum;
    }

    /** Returns the model whose log likelihood is Σᵢ log E[LRᵢ(its mean + τε)]. */
    SubModel model(String name) {
        return model(name, List.of(), Product::new);
    }

    /** Returns a model of these means with further unknowns, and with another likelihood. */
    SubModel model(String name, List<Unknown> further, Supplier<? extends OfMeans> likelihoods) {
        var all = new ArrayList<>(unknowns);
        all.addAll(further);
        return SubModel.remembering(name, all, likelihoods::get).estimating(estimands);
    }

    /** A likelihood of these means. Given its unknowns, nothing is left uncertain of an estimand but a new study's own error. */
    abstract static class OfMeans implements SubModel.LogLikelihood {
        final StudyMeans means;

        OfMeans(StudyMeans means) {
            this.means = means;
        }

        @Override
        public final void estimate(double effect, double[] unknowns, double[] values, double[] variances) {
            for (int q = 0; q < values.length; q++) {
                values[q] = sum(means.ofEstimands[q], effect, unknowns);
                boolean predicts = means.estimands.get(q).name().equals(Estimand.PREDICTION);
                variances[q] = predicts ? Math.pow(means.tau(effect, unknowns), 2) : 0;
            }
        }
    }

    private final class Product extends OfMeans {
        private final DoubleUnaryOperator[] blurred = new DoubleUnaryOperator[studies.size()];
        private double tau = Double.NaN;

        Product() {
            super(StudyMeans.this);
        }

        @Override
        public double at(double effect, double[] values) {
            if (tau(effect, values) != tau) {
                tau = tau(effect, values);
                Arrays.setAll(blurred, i -> studies.get(i).blurred(tau));
            }
            double sum = 0;
            for (int i = 0; i < blurred.length; i++) {
                sum += blurred[i].applyAsDouble(mean(i, effect, values));
            }
            return sum;
        }
    }
}
