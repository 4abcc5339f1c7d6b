package dev.bff.poolings;

import dev.bff.api.Code;
import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.Guess;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.PooledStudy;
import dev.bff.api.Values;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The default scales of priors in a unit of effect. Each is that of Cohen's d, carried over by σ, the standard deviation of one observation in the unit.
 * σ is given by the user, or is read from the measure and the data, or else is guessed to be d's.
 */
final class Conventions {
    static final Parameter UNIT_SD = Parameter.number(
                    "unit_sd",
                    "the standard deviation of one observation in the effect's unit, from which the default scales follow")
            .atLeast(1e-28)
            .atMost(1e28)
            .optional()
            .asFallback();

    /** RoBMA's scale of the PEESE coefficient for d, and the same over π/√3. */
    private static final double PEESE_OF_D = 5;

    private static final double PEESE_OF_LOG_RATIO = 2.757;

    /** The standard errors of d in studies of about 8 to 1,600 people, and a size that d hardly ever has. Estimates within these pass for d. */
    private static final double LEAST_ERROR_OF_D = 0.05;

    private static final double GREATEST_ERROR_OF_D = 0.7;
    private static final double GREATEST_D = 3;

    /** A prior of τ that is so many times off was made for another unit, and spoils the evidence for heterogeneity even where the mean's stands. */
    private static final double PLAINLY_OTHER = 15;

    private final EffectScale scale;
    private final List<PooledStudy> studies;
    private final OptionalDouble given;
    private boolean used;

    Conventions(Values values, EffectScale scale, List<PooledStudy> studies) {
        this.scale = scale;
        this.studies = studies;
        given = values.has(UNIT_SD) ? OptionalDouble.of(values.get(UNIT_SD)) : OptionalDouble.empty();
    }

    double heterogeneity() {
        return given.isPresent()
                ? EffectScale.HETEROGENEITY_OF_D * effect()
                : scale.usualHeterogeneity().orElse(EffectScale.HETEROGENEITY_OF_D);
    }

    /** Returns σ, the size of a d of 1. */
    double effect() {
        return given.orElse(scale.unitSd().orElse(1));
    }

    double peese() {
        return effect() == EffectScale.UNIT_SD_OF_LOG_RATIO ? PEESE_OF_LOG_RATIO : PEESE_OF_D / effect();
    }

    /** Returns the effects of one sign in words that cannot be taken for "good" or "bad", such as "negative effects (odds ratio below 1)". */
    String side(int sign) {
        return (sign > 0 ? "positive" : "negative") + " effects"
                + scale.naturalScale()
                        .map(natural -> " (" + natural.name() + (sign > 0 ? " above " : " below ")
                                + Phrases.number(natural.fromEffect().applyAsDouble(0)) + ")")
                        .orElse("");
    }

    /** Returns the values with a scale filled in where none is given. If σ is not known, that is a guess, or for a named measure a fault. */
    Values orUsual(Values values, Parameter parameter, double usual, String what) {
        if (values.has(parameter)) {
            return values;
        }
        boolean first = !used;
        used = true;
        Values filled = values.with(parameter, usual);
        if (given.isPresent() || scale.unitSd().isPresent()) {
            return filled;
        }
        if (scale.measure().isPresent()) {
            throw InvalidInputException.of(
                    Code.MISSING_INPUT,
                    UNIT_SD.name(),
                    "The scale of " + what + " for a "
                            + scale.measure().orElseThrow().name()
                            + " follows from the size of one observation, which these estimates do not show: give {{unit_sd}}, or the groups' sizes as n1 and n2, or {{"
                            + parameter.name() + "}}.");
        }
        Values noted = filled.assuming(
                "No scale of " + what + " is usual for " + scale.unit() + ", so " + Phrases.number(usual)
                        + " was assumed, which suits Cohen's d. {{" + parameter.name() + "}} sets another.");
        return first ? doubtingUnit(noted, parameter) : noted;
    }

    /** The nearest other unit is the one in which the studies' typical standard error is τ's scale. */
    private Values doubtingUnit(Values values, Parameter parameter) {
        double error = median(PooledStudy::standardError);
        if (!Double.isFinite(error)
                || (error >= LEAST_ERROR_OF_D
                        && error <= GREATEST_ERROR_OF_D
                        && median(study -> Math.abs(study.estimate())) <= GREATEST_D)) {
            return values;
        }
        double other = error / EffectScale.HETEROGENEITY_OF_D;
        Message warning = Message.of(
                        Code.OTHER_SCALE,
                        "The unit of the estimates is not known, so the default scales are those of Cohen's d, but estimates of about "
                                + Phrases.rough(median(study -> Math.abs(study.estimate())))
                                + " with standard errors of about "
                                + Phrases.rough(error)
                                + " are unlike d. Name the unit with {{measure}}, or give the standard deviation of one observation as {{unit_sd}}.")
                .about(parameter.name());
        Values guessed = values.guessing(new Guess(
                warning,
                "With a {{unit_sd}} of " + Phrases.rough(other),
                Map.of(UNIT_SD.name(), Double.toString(other)),
                true));
        return Math.abs(Math.log(other)) > Math.log(PLAINLY_OTHER) ? guessed.warning(warning) : guessed;
    }

    /** Returns the values with a guess if the default prior of the mean effect, whose scale is σ, is too narrow for these studies. */
    Values doubtingMean(Values values, Parameter meanScale) {
        double size = Math.abs(median(PooledStudy::estimate));
        if (!(size > effect())
                || values.guesses().stream().anyMatch(guess -> guess.warning().is(Code.OTHER_SCALE))) {
            return values;
        }
        return values.guessing(Guess.of(
                Message.of(
                        Code.OTHER_SCALE,
                        "The mean effect has a normal prior about 0 with the default scale of "
                                + Phrases.rough(effect()) + ", but the estimates are about " + Phrases.rough(size)
                                + " in size. Give a scale that suits them with {{" + meanScale.name() + "}}."),
                "With a flat prior of the mean",
                meanScale,
                100 * size));
    }

    private double median(ToDoubleFunction<PooledStudy> property) {
        double[] sorted = studies.stream()
                .filter(study -> Double.isFinite(study.standardError()))
                .mapToDouble(property)
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Returns the combination in which σ counts as ignored if no scale followed from it. */
    Combination settled(Combination combination) {
        return used
                ? combination
                : combination.ignoring(Stream.concat(combination.ignored().stream(), Stream.of(UNIT_SD))
                        .toList());
    }
}
