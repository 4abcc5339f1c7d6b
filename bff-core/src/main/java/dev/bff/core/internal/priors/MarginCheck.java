package dev.bff.core.internal.priors;

import dev.bff.api.Code;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Message;
import dev.bff.api.Support;
import dev.bff.core.Alternative;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Notices a margin that has no say in a test, because the split prior has next to no mass between 0 and that margin.
 * Moving the margin to 0 would then change neither hypothesis, so that only the effect's sign is tested.
 */
public final class MarginCheck {
    /** The strip between 0 and the margin has no say if it has less than this share of either hypothesis's mass. */
    private static final double LEAST_SHARE = 0.05;

    /**
     * A wide local prior has little mass in the strip too, but its density there is as high as anywhere, so data that
     * fall there count in full. So the strip's mean density must also be below this share of the density at ω.
     */
    private static final double LEAST_DENSITY = 0.2;

    private MarginCheck() {}

    /** Returns the warning, if a margin has no say with the prior at this ω. */
    public static Optional<Message> at(HypothesisPair hypotheses, double exactOmega) {
        if (!(hypotheses.nullHypothesis() instanceof NullHypothesis.Interval interval) || !hypotheses.isSigned()) {
            return Optional.empty();
        }
        // The warning names ω to three digits. At those, the maxima of a batch's rows share the prior's masses.
        double omega = new BigDecimal(exactOmega, new MathContext(3)).doubleValue();
        return DoubleStream.of(interval.lower(), interval.upper())
                .filter(margin -> Double.isFinite(margin)
                        && margin != 0
                        && hypotheses.signs().contains(margin < 0 ? -1 : 1)
                        && hasNoSay(hypotheses, omega, margin))
                .mapToObj(margin -> warning(
                        hypotheses,
                        omega,
                        margin,
                        margin == interval.lower() ? Setting.NULL_LOWER : Setting.NULL_UPPER))
                .findFirst();
    }

    private static boolean hasNoSay(HypothesisPair hypotheses, double omega, double margin) {
        PlacedPrior prior = hypotheses.placed();
        EffectScale scale = hypotheses.scale();
        PlacedPrior.Cut strip = prior.at(omega, scale, Region.between(Math.min(0, margin), Math.max(0, margin)));
        double logMass = strip == null ? Double.NEGATIVE_INFINITY : strip.logShare();
        if (logMass
                >= Math.log(LEAST_SHARE)
                        + Math.min(
                                hypotheses.logShare(omega, Hypothesis.H0), hypotheses.logShare(omega, Hypothesis.H1))) {
            return false;
        }
        PlacedPrior.Cut whole =
                Objects.requireNonNull(prior.at(omega, scale, Region.of(Alternative.TWO_SIDED, Support.SIGNED)));
        return !(whole.distribution() instanceof Distribution.Continuous density)
                || logMass - Math.log(Math.abs(margin))
                        < Math.log(LEAST_DENSITY) + scale.logDensityOfEffect(density, omega);
    }

    private static Message warning(HypothesisPair hypotheses, double omega, double margin, String setting) {
        DoubleFunction<String> shown = effect -> Digits.rounded(
                hypotheses
                        .scale()
                        .naturalScale()
                        .map(natural -> natural.fromEffect().applyAsDouble(effect))
                        .orElse(effect),
                3);
        return Message.of(
                        Code.MARGIN_WITHOUT_SAY,
                        "At ω = " + Digits.rounded(omega, 3) + " the prior "
                                + hypotheses.placed().prior().id() + " has almost no mass between "
                                + shown.apply(0) + " and the margin " + shown.apply(margin)
                                + ", so the margin has no say, and BF10 tests only the effect's sign or direction. To test the margin, set"
                                + " {{prior}} to a local one, such as normal or cauchy, or give it as {{null_value}} with a one-sided {{alternative}}.")
                .about(setting);
    }
}
