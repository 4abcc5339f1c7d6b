package dev.bff.core.plan;

import dev.bff.api.Code;
import dev.bff.api.Conditioning;
import dev.bff.api.CountDesign;
import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.Model;
import dev.bff.core.internal.numerics.Roots;
import dev.bff.core.internal.text.Digits;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * The distribution of log BF10 at one ω over repeated studies, for a true effect that is known or normal. It is computed by
 * integration or summation, and never simulated. Instances are immutable.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class EvidenceDistribution {
    private static final String TRUE_EFFECT = "true_effect";

    private final Outcomes outcomes;

    private EvidenceDistribution(Outcomes outcomes) {
        this.outcomes = outcomes;
    }

    /** Returns the distribution for the prior at ω, when the effect is {@code trueEffect}. */
    public static EvidenceDistribution of(Model model, double omega, double trueEffect) {
        return of(model, omega, TrueEffect.of(trueEffect));
    }

    /** Returns the same for an effect that may be uncertain. */
    public static EvidenceDistribution of(Model model, double omega, TrueEffect effect) {
        effect.requireFit(model);
        Optional<Conditioning> conditioning =
                model.test().conditioning().filter(found -> model.testValues().has(found.baseline()));
        Outcomes outcomes;
        if (conditioning.isPresent()) {
            outcomes = new ConditionedOutcomes(model, conditioning.get(), omega, effect);
        } else if (!(model.design() instanceof CountDesign)
                && model.nullDistribution() instanceof Distribution.Continuous density) {
            outcomes = new ContinuousOutcomes(model, omega, effect, density);
        } else {
            outcomes = new CountedOutcomes(model, omega, Sampling.nodes(model, effect));
        }
        double total = outcomes.beyond(Double.NEGATIVE_INFINITY, 1);
        if (!(Math.abs(total - 1) <= (effect.standardDeviation() > 0 ? 5e-7 : 1e-7))) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    TRUE_EFFECT,
                    "At true_effect = " + Digits.exact(effect.mean()) + " only " + Digits.rounded(total, 8)
                            + " of the statistic's distribution lies in its range: choose a smaller effect, or check the test's plug-in.");
        }
        return new EvidenceDistribution(outcomes);
    }

    /** Returns the probability that log BF10 is at least the level. */
    public double atLeast(double level) {
        return Math.min(1, outcomes.beyond(level, 1));
    }

    /** Returns the probability that log BF10 is at most the level. */
    public double atMost(double level) {
        return Math.min(1, outcomes.beyond(level, -1));
    }

    /** Returns the level that log BF10 stays at or below with this probability. */
    public double quantile(double probability) {
        Parameter.number("probability", "a probability")
                .atLeast(1e-6)
                .atMost(1 - 1e-6)
                .check(probability);
        List<Double> levels = outcomes.levels().stream().sorted().toList();
        int high = (int) Sizing.firstWhere(-1, levels.size() - 1L, i -> atMost(levels.get((int) i)) >= probability);
        if (high == 0 || outcomes.isDiscrete()) {
            return levels.get(high);
        }
        return Roots.between(level -> atMost(level) - probability, levels.get(high - 1), levels.get(high), 1e-8);
    }

    Outcomes outcomes() {
        return outcomes;
    }
}
