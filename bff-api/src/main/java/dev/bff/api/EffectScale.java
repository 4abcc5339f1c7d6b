package dev.bff.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apiguardian.api.API;

/** What the effect ω means in a design: λ(ω) is a multiple of ω or of ω². Instances are immutable. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class EffectScale {
    private final String id;
    private final String unit;
    private final double multiplier;
    private final int power;
    private final String meaning;
    private final Conventions conventions;

    /** What is customary in the unit. The heterogeneity is NaN where nothing is. */
    private record Conventions(
            List<Double> benchmarks, double heterogeneity, boolean logRatio, Optional<NaturalScale> natural) {
        static final Conventions NONE = new Conventions(List.of(), Double.NaN, false, Optional.empty());
    }

    private EffectScale(String id, String unit, double multiplier, int power, String meaning, Conventions conventions) {
        if (!(multiplier > 0 && multiplier < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("An effect scale's multiplier must be positive, not " + multiplier);
        }
        this.id = id;
        this.unit = unit;
        this.multiplier = multiplier;
        this.power = power;
        this.meaning = meaning;
        this.conventions = conventions;
    }

    /**
     * Declares λ = multiplier · ω.
     *
     * @param id the value of {@code effect_scale} that chooses it
     * @param unit the name of ω on an axis, such as "Cohen's d". Only studies with equal units can be pooled
     */
    public static EffectScale linear(String id, String unit, double multiplier) {
        return new EffectScale(id, unit, multiplier, 1, unit, Conventions.NONE);
    }

    /** Declares λ = multiplier · ω², for a test with λ ≥ 0. The arguments are those of {@link #linear}. */
    public static EffectScale quadratic(String id, String unit, double multiplier) {
        return new EffectScale(id, unit, multiplier, 2, unit, Conventions.NONE);
    }

    /** Returns a copy that says in a phrase what ω is. Pooling equal units with unequal meanings gets a warning. */
    public EffectScale withMeaning(String phrase) {
        return new EffectScale(id, unit, multiplier, power, phrase, conventions);
    }

    /** Returns a copy with conventional sizes of effect, which figures mark. */
    public EffectScale withBenchmarks(double small, double medium, double large) {
        return with(new Conventions(
                List.of(small, medium, large), conventions.heterogeneity, conventions.logRatio, conventions.natural));
    }

    /** Returns a copy with the usual scale of the differences between studies' effects, for random-effects models. */
    public EffectScale withUsualHeterogeneity(double scale) {
        return with(new Conventions(conventions.benchmarks, scale, conventions.logRatio, conventions.natural));
    }

    /** Returns a copy whose ω is the log of a ratio. It is shown as a ratio too, and pools with other log ratios. */
    public EffectScale asLogRatio() {
        var ratio = new NaturalScale(
                unit.startsWith("log ") ? unit.substring("log ".length()) : "ratio", Math::exp, Math::log);
        return with(new Conventions(conventions.benchmarks, conventions.heterogeneity, true, Optional.of(ratio)));
    }

    /** Returns a copy whose effects people state on this other scale. Sentences use it, and a null may be given on it. */
    public EffectScale withNaturalScale(NaturalScale natural) {
        return with(new Conventions(
                conventions.benchmarks, conventions.heterogeneity, conventions.logRatio, Optional.of(natural)));
    }

    /** Returns the scale on which people state its effects, if that is not the unit of ω. */
    public Optional<NaturalScale> naturalScale() {
        return conventions.natural;
    }

    private EffectScale with(Conventions other) {
        return new EffectScale(id, unit, multiplier, power, meaning, other);
    }

    /** Tells whether ω is the log of a ratio. */
    public boolean isLogRatio() {
        return conventions.logRatio;
    }

    /** Returns the usual scale of the differences between studies' effects, if the unit has one. */
    public OptionalDouble usualHeterogeneity() {
        return Double.isNaN(conventions.heterogeneity)
                ? OptionalDouble.empty()
                : OptionalDouble.of(conventions.heterogeneity);
    }

    /** Returns λ(ω). */
    public double noncentrality(double omega) {
        return multiplier * (power == 1 ? omega : omega * omega);
    }

    /** Returns the ω at which λ(ω) has this value. */
    public double effect(double noncentrality) {
        return power == 1 ? noncentrality / multiplier : Math.sqrt(noncentrality / multiplier);
    }

    /** Returns the log density of the effect, given that of λ. */
    public double logDensityOfEffect(Distribution.Continuous ofNoncentrality, double effect) {
        if (power == 2 && effect <= 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return ofNoncentrality.logDensity(noncentrality(effect)) + Math.log(multiplier * (power == 2 ? 2 * effect : 1));
    }

    /** Returns the name that chooses it. */
    public String id() {
        return id;
    }

    /** Returns the name of ω on an axis. */
    public String unit() {
        return unit;
    }

    /** Returns what ω is, in a phrase. */
    public String meaning() {
        return meaning;
    }

    /** Returns the power of ω in λ(ω): 1 or 2. */
    public int power() {
        return power;
    }

    /** Returns the small, medium and large effect, or nothing if there is no convention. */
    public List<Double> benchmarks() {
        return conventions.benchmarks;
    }
}
