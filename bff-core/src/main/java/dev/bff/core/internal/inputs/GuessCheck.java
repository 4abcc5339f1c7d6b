package dev.bff.core.internal.inputs;

import dev.bff.api.Guess;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.core.EffectRange;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Model;
import dev.bff.core.internal.text.Digits;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * The one check of guesses. It repeats a result under a guess's other choice, and warns if a reader would conclude something else: if the word for
 * the evidence changes, or an end of the interval moves.
 */
public final class GuessCheck {
    /** Bayes factors that differ by less than this factor may get two words, and still tell a reader the same. */
    private static final double LOG_FACTOR = Math.log(2);

    /** An end that moves by this share of the interval's width moves by about one standard error. */
    private static final double SHARE_OF_WIDTH = 0.25;

    /** A result, as far as a reader draws a conclusion from it. Its interval is computed only if it is needed. */
    public record Result(DoubleUnaryOperator logBf10, Supplier<Optional<EffectRange>> interval) {}

    private GuessCheck() {}

    /**
     * Returns the warning of a guess that has a say at any of these ω.
     *
     * @param other gives the result under the other choice. A choice that the inputs rule out has no say
     */
    public static Optional<Message> warning(
            Guess guess, Model model, List<Double> omegas, Result result, Supplier<Result> other) {
        try {
            Result repeated = other.get();
            return evidence(model, omegas, result, repeated)
                    .or(() -> guess.inTheEstimate() ? interval(model, result, repeated) : Optional.empty())
                    .map(change -> guess.warning().followedBy(guess.otherwise() + ", " + change + "."));
        } catch (InvalidInputException ruledOut) {
            return Optional.empty();
        } catch (ArithmeticException unknown) {
            return Optional.of(guess.warning().followedBy("How much that matters could not be computed."));
        }
    }

    private static Optional<String> evidence(Model model, List<Double> omegas, Result result, Result other) {
        for (double omega : omegas) {
            double log = result.logBf10.applyAsDouble(omega);
            double otherLog = other.logBf10.applyAsDouble(omega);
            if (Math.abs(log - otherLog) > LOG_FACTOR && wordsDiffer(log, otherLog)) {
                return Optional.of("BF10"
                        + (model.prior().dependsOnOmega() ? " at ω = " + Digits.rounded(omega, 3) : "")
                        + " would be about " + Digits.exponential(otherLog) + ", not " + Digits.exponential(log));
            }
        }
        return Optional.empty();
    }

    /** Weak evidence has no side. */
    private static boolean wordsDiffer(double log, double other) {
        return Arrays.stream(EvidenceScale.values())
                .flatMap(scale -> scale.thresholds().stream())
                .anyMatch(level -> (log >= level) != (other >= level) || (log <= -level) != (other <= -level));
    }

    private static Optional<String> interval(Model model, Result result, Result repeated) {
        EffectRange own = result.interval.get().orElse(null);
        EffectRange other = own == null ? null : repeated.interval.get().orElse(null);
        if (own == null || other == null) {
            return Optional.empty();
        }
        double moved = Math.max(Math.abs(own.lower() - other.lower()), Math.abs(own.upper() - other.upper()));
        double width = Math.min(own.upper() - own.lower(), other.upper() - other.lower());
        return Double.isFinite(moved) && moved > SHARE_OF_WIDTH * width
                ? Optional.of("the 95% interval would be about " + ends(other) + ", not " + ends(own) + " ("
                        + model.effectScale().unit() + ")")
                : Optional.empty();
    }

    private static String ends(EffectRange range) {
        return Digits.rounded(range.lower(), 2) + " to " + Digits.rounded(range.upper(), 2);
    }

    /** Returns the ω that stands in where the user chose none: the estimate's size, but at least half its interval's width. */
    public static List<Double> typicalOmega(Model model, Result result) {
        return result.interval
                .get()
                .map(range -> {
                    double offset = range.best() - model.origin();
                    double size = Math.max(Math.abs(offset), (range.upper() - range.lower()) / 2);
                    return model.prior().isDirectional() ? Math.copySign(size, offset) : size;
                })
                .filter(Double::isFinite)
                .map(List::of)
                .orElse(List.of(1.0));
    }
}
