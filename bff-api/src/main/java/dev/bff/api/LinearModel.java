package dev.bff.api;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link SubModel} in which each study's estimate is normal about a sum of linear terms:
 *
 * <pre>yᵢ = Σ (a term's columns · its coefficients) + its cluster's error + its own error + its sampling error</pre>
 *
 * <p>The two errors of the true effect have the variances ρτ² and (1 − ρ)τ², where ρ is 0 unless the rows are nested. Terms with normal priors are
 * integrated in closed form, so any number of them count as none of the model's {@linkplain SubModel#MOST_UNKNOWNS four unknowns}. A study counts
 * as its {@linkplain PooledStudy#estimate estimate} and standard error, which is exact only if its likelihood is normal.
 *
 * <pre>{@code
 * LinearModel.of(studies)
 *         .testing("dose", study -> study.number("dose").orElseThrow())
 *         .withNormalTerm("mean", study -> new double[] {1}, 0.5)
 *         .build("by dose", Unknown.heterogeneity(UsualPriors.halfNormal(0.2)))
 * }</pre>
 *
 * <p>A builder is for one thread, and each method changes it. The model that it builds is immutable.
 */
@API(status = API.Status.MAINTAINED, since = "0.3.0")
public final class LinearModel {
    /** It is drawn as 1 − ρ. At a large τ the likelihood lives where (1 − ρ)τ² is about se², and ρ itself would round to 1 there. */
    private static final Unknown SHARE = Unknown.of(
                    "between_share", "share of τ² between clusters", UsualPriors.uniform(0, 1))
            .shownAs(within -> 1 - within);

    /** What the tested effect θ is. */
    enum Tested {
        COEFFICIENT,
        SPREAD,
        HETEROGENEITY
    }

    /** A term's columns. Only a normal one has a standard deviation. */
    record Columns(String name, Function<PooledStudy, double[]> of, double standardDeviation) {}

    final List<PooledStudy> studies;
    final List<Columns> normalTerms = new ArrayList<>();
    final List<Columns> otherTerms = new ArrayList<>();
    final List<Estimand> estimands = new ArrayList<>();
    private final List<Unknown> coefficients = new ArrayList<>();
    Tested tested = Tested.COEFFICIENT;
    Columns testedTerm = new Columns(Moderator.MEAN, study -> new double[] {1}, Double.NaN);

    @Nullable
    Function<PooledStudy, String> cluster;

    boolean isRatio = true;

    private LinearModel(List<PooledStudy> studies) {
        this.studies = studies.stream()
                .filter(study -> Double.isFinite(study.standardError()))
                .toList();
    }

    /** Starts the model whose only term is the studies' mean effect, which is tested. Studies that say nothing are left out. */
    public static LinearModel of(List<PooledStudy> studies) {
        return new LinearModel(studies);
    }

    /** Makes the tested effect the coefficient of this column. The mean is then a term only if it is added as one. */
    public LinearModel testing(String name, ToDoubleFunction<PooledStudy> column) {
        return testing(Tested.COEFFICIENT, name, study -> new double[] {column.applyAsDouble(study)});
    }

    /** Makes it the standard deviation of these columns' coefficients, which are independent normals about 0, likewise. */
    public LinearModel testingSpreadOf(String name, Function<PooledStudy, double[]> columns) {
        return testing(Tested.SPREAD, name, columns);
    }

    /** Makes it τ, likewise. Build the model with τ fixed at 0, since the tested effect takes its place. */
    public LinearModel testingHeterogeneity() {
        return testing(Tested.HETEROGENEITY, "", study -> new double[0]);
    }

    private LinearModel testing(Tested kind, String name, Function<PooledStudy, double[]> columns) {
        tested = kind;
        testedTerm = new Columns(name, columns, Double.NaN);
        return this;
    }

    /** Adds a term whose coefficients, one for each column, are independent normals about 0. */
    public LinearModel withNormalTerm(String name, Function<PooledStudy, double[]> columns, double standardDeviation) {
        if (!(standardDeviation > 0 && standardDeviation < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    "The term " + name + " needs a positive standard deviation, not " + standardDeviation);
        }
        normalTerms.add(new Columns(name, columns, standardDeviation));
        return this;
    }

    /** Adds a term whose coefficient has any other prior, and so is one of the model's unknowns. */
    public LinearModel withTerm(Unknown coefficient, ToDoubleFunction<PooledStudy> column) {
        coefficients.add(coefficient);
        otherTerms.add(
                new Columns(coefficient.name(), study -> new double[] {column.applyAsDouble(study)}, Double.NaN));
        return this;
    }

    /** Nests the rows in clusters. ρ is then an unknown, {@code between_share}, and is uniform on (0, 1). */
    public LinearModel nestedIn(Function<PooledStudy, String> clusterOfRow) {
        cluster = clusterOfRow;
        return this;
    }

    /** Has the posteriors of these sums of its coefficients reported. */
    public LinearModel estimating(List<Estimand> more) {
        estimands.addAll(more);
        return this;
    }

    /**
     * Leaves out the constant ½ Σ (yᵢ / seᵢ)², which puts the likelihood on the scale of the studies' own ratios. That keeps the digits of studies
     * that lie thousands of standard errors from 0. All the models of a pool must then leave it out.
     */
    public LinearModel withoutConstant() {
        isRatio = false;
        return this;
    }

    /** Returns the model. Its unknowns are τ, then ρ if the rows are nested, and then the coefficients that are not normal. */
    public SubModel build(String name, Unknown tau) {
        var unknowns = new ArrayList<>(List.of(tau));
        if (cluster != null) {
            unknowns.add(SHARE);
        }
        unknowns.addAll(coefficients);
        var likelihood = new LinearLikelihood(this);
        return SubModel.remembering(name, unknowns, likelihood::forOneThread).estimating(estimands);
    }
}
