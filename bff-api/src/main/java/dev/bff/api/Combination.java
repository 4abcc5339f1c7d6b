package dev.bff.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Pooling} relates the studies' effects. Effects here are in the unit of ω, or of ω² for a test without a
 * sign. Instances are immutable.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class Combination {
    /** The relations. */
    public enum Kind {
        /** Each study draws its own effect from the prior. */
        INDEPENDENT,
        /** All studies have one effect. */
        SHARED,
        /** The effects are normal about a mean. */
        VARYING,
        /** The pooling itself gives the likelihood of one pooled effect. */
        JOINT
    }

    /**
     * The prior of τ, the standard deviation of the effects about their mean.
     *
     * @param spread its distribution where the effects differ, on τ &gt; 0
     * @param noSpread the probability that they do not differ at all, from 0 to below 1
     */
    public record Heterogeneity(Distribution spread, double noSpread) {
        /** Returns the distribution of τ where the effects differ. */
        public Distribution tauPrior() {
            return spread;
        }

        /** Returns the prior probability that τ is 0. */
        public double chanceOfEqualEffects() {
            return noSpread;
        }
    }

    private final Kind kind;
    private final @Nullable Heterogeneity heterogeneity;
    private final @Nullable Function<List<Likelihood>, Likelihood> joint;
    private final Values values;

    private Combination(
            Kind kind,
            @Nullable Heterogeneity heterogeneity,
            @Nullable Function<List<Likelihood>, Likelihood> joint,
            Values values) {
        this.kind = kind;
        this.heterogeneity = heterogeneity;
        this.joint = joint;
        this.values = values;
    }

    /** Each study draws its own effect from the prior, so the Bayes factors multiply. */
    public static Combination independent() {
        return new Combination(Kind.INDEPENDENT, null, null, Values.none());
    }

    /** The studies share one effect, so their likelihoods multiply. */
    public static Combination shared() {
        return new Combination(Kind.SHARED, null, null, Values.none());
    }

    /** The effects are normal about a mean, which the hypotheses concern. It needs tests with a sign. */
    public static Combination varying(Heterogeneity heterogeneity) {
        if (!(heterogeneity.noSpread >= 0 && heterogeneity.noSpread < 1)) {
            throw new IllegalArgumentException("The probability of no spread must be from 0 to below 1");
        }
        return new Combination(Kind.VARYING, heterogeneity, null, Values.none());
    }

    /** The function turns any studies' likelihood ratios, each of its own effect, into that of one pooled effect. */
    public static Combination joint(Function<List<Likelihood>, Likelihood> joint) {
        return new Combination(Kind.JOINT, null, joint, Values.none());
    }

    /** Returns a copy that records the values that were used, with any assumptions and warnings, for reports. */
    public Combination using(Values used) {
        return new Combination(kind, heterogeneity, joint, used);
    }

    /** Returns the relation. */
    public Kind kind() {
        return kind;
    }

    /** Returns the prior of τ, if the effects vary about a mean. */
    public Optional<Heterogeneity> heterogeneity() {
        return Optional.ofNullable(heterogeneity);
    }

    /** Returns the pooling's own function, if it has one. */
    public Optional<Function<List<Likelihood>, Likelihood>> joint() {
        return Optional.ofNullable(joint);
    }

    /** Returns the values that were used. */
    public Values values() {
        return values;
    }
}
