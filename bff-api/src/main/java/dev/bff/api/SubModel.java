package dev.bff.api;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/**
 * One model of a pool's studies: a likelihood L(θ, u) of the tested effect θ and of up to four unknowns u. The framework computes M(θ), the
 * mean of L over the unknowns' priors, and the pool's likelihood ratio is the weighted sum of its models' M(θ) over that of their M(0).
 *
 * <p>The first two unknowns may have several peaks. Each later one should have one, given those before it. Instances are immutable.
 */
@API(status = API.Status.MAINTAINED, since = "0.2.0")
public final class SubModel {
    /** The most unknowns that can be integrated in seconds. One that is fixed at a point does not count. */
    public static final int MOST_UNKNOWNS = 4;

    /** The log likelihood, up to a constant that all the models of a pool share, as the studies' likelihood ratios do. */
    @FunctionalInterface
    public interface LogLikelihood {
        /** Returns log L, which may be negative infinity. The array holds the unknowns in their order, and must not be changed or kept. */
        double at(double effect, double[] unknowns);

        /** Fills in the mean and the variance of each of the model's {@linkplain SubModel#estimating estimands}, given the effect and the unknowns. */
        @API(status = API.Status.MAINTAINED, since = "0.3.0")
        default void estimate(double effect, double[] unknowns, double[] means, double[] variances) {
            throw new UnsupportedOperationException("A model that declares estimands must estimate them");
        }
    }

    private record Standing(double weight, Set<String> features, Optional<String> rivalFor, List<Estimand> estimands) {}

    private final String name;
    private final List<Unknown> unknowns;
    private final Supplier<LogLikelihood> likelihoods;
    private final Standing standing;

    private SubModel(String name, List<Unknown> unknowns, Supplier<LogLikelihood> likelihoods, Standing standing) {
        this.name = name;
        this.unknowns = List.copyOf(unknowns);
        this.likelihoods = likelihoods;
        this.standing = standing;
    }

    /** Declares a model of weight 1, whose function is called from many threads. */
    public static SubModel of(String name, List<Unknown> unknowns, LogLikelihood likelihood) {
        return remembering(name, unknowns, () -> likelihood);
    }

    /**
     * Declares a model of weight 1, each of whose functions serves one thread. It may then remember the work that depends only on the effect
     * and the first unknowns, since the last one changes fastest.
     */
    public static SubModel remembering(String name, List<Unknown> unknowns, Supplier<LogLikelihood> likelihoods) {
        return new SubModel(name, unknowns, likelihoods, new Standing(1, Set.of(), Optional.empty(), List.of()));
    }

    /** Returns a copy with this prior weight. The weights of a pool's models need not add up to 1. */
    public SubModel weighted(double weight) {
        if (!(weight > 0 && weight < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("A model's weight must be positive, not " + weight);
        }
        return with(new Standing(weight, features(), rivalFor(), estimands()));
    }

    /** Returns a copy that has these features, such as {@code bias}. The evidence for one compares the models that have it with the others. */
    public SubModel having(Set<String> features) {
        return with(new Standing(weight(), Set.copyOf(features), rivalFor(), estimands()));
    }

    /** Returns a copy that is not averaged, and serves only as the rival in the evidence for this feature. */
    public SubModel onlyAsRivalFor(String feature) {
        return with(new Standing(weight(), features(), Optional.of(feature), estimands()));
    }

    /** Returns a copy whose likelihood {@linkplain LogLikelihood#estimate estimates} these. A {@link LinearModel} does that by itself. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public SubModel estimating(List<Estimand> estimands) {
        return with(new Standing(weight(), features(), rivalFor(), List.copyOf(estimands)));
    }

    private SubModel with(Standing other) {
        return new SubModel(name, unknowns, likelihoods, other);
    }

    /** Returns what it estimates beside its unknowns. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public List<Estimand> estimands() {
        return standing.estimands;
    }

    /** Returns its name. */
    public String name() {
        return name;
    }

    /** Returns its unknowns. */
    public List<Unknown> unknowns() {
        return unknowns;
    }

    /** Returns its log likelihood, for one thread. */
    public LogLikelihood logLikelihood() {
        return likelihoods.get();
    }

    /** Returns its prior weight. */
    public double weight() {
        return standing.weight;
    }

    /** Returns its features. */
    public Set<String> features() {
        return standing.features;
    }

    /** Returns the feature for whose evidence alone it serves, if it is not averaged. */
    public Optional<String> rivalFor() {
        return standing.rivalFor;
    }
}
