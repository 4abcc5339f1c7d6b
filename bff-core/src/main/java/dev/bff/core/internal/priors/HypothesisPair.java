package dev.bff.core.internal.priors;

import dev.bff.api.Code;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Support;
import dev.bff.core.Alternative;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Digits;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * H0 and H1 of one design, as distributions of the non-centrality λ at each ω.
 *
 * <p>H1 is the prior at ω, cut to the side that the alternative allows and renormalized. H0 is a point, a prior of its own, or an
 * interval. An interval splits the prior: H0 is its part inside and H1 its part outside, each renormalized. Instances are immutable.
 */
public final class HypothesisPair {
    /** The smallest ω but 0. Its square, which unsigned tests need, is still far from underflow. */
    public static final double SMALLEST_EFFECT = 1e-100;
    /** A million times the largest t that is allowed, so that any curve can be followed past its peak. */
    private static final double LARGEST_NONCENTRALITY = 1e36;

    /** A part of a prior that is smaller than this in log loses more digits to rounding than a search can spare. */
    private static final double FAINTEST_SHARE = -2e4;

    private final PlacedPrior placed;
    private final EffectScale scale;
    private final Alternative alternative;
    private final NullHypothesis nullHypothesis;
    private final @Nullable PlacedPrior nullPrior;
    private final double largestEffect;

    /** Returns the prior against no effect. */
    public static HypothesisPair of(PlacedPrior placed, EffectScale scale, Alternative alternative) {
        return new HypothesisPair(placed, scale, alternative, NullHypothesis.ZERO, null);
    }

    private HypothesisPair(
            PlacedPrior placed,
            EffectScale scale,
            Alternative alternative,
            NullHypothesis nullHypothesis,
            @Nullable PlacedPrior nullPrior) {
        this.placed = placed;
        this.scale = scale;
        this.alternative = alternative;
        this.nullHypothesis = nullHypothesis;
        this.nullPrior = nullPrior;
        largestEffect = scale.effect(
                scale.power() == 1 ? LARGEST_NONCENTRALITY : LARGEST_NONCENTRALITY * LARGEST_NONCENTRALITY);
    }

    /** Returns a copy with another H0, and with its prior if it is one. */
    public HypothesisPair against(NullHypothesis other, @Nullable PlacedPrior itsPrior) {
        var hypotheses = new HypothesisPair(placed, scale, alternative, other, itsPrior);
        if (other instanceof NullHypothesis.Interval interval) {
            Region inside = sides().inside(interval.lower(), interval.upper());
            Region outside = sides().outside(interval.lower(), interval.upper());
            if (inside.lower() >= inside.upper() || outside.lower() >= outside.upper()) {
                throw InvalidInputException.of(
                        Code.EMPTY_HYPOTHESIS,
                        Setting.ALTERNATIVE,
                        "With alternative = " + alternative.id() + ", the null interval leaves "
                                + (inside.lower() >= inside.upper() ? "H0" : "H1")
                                + " no mass: move its ends, or leave out {{alternative}}.");
            }
        } else if (other instanceof NullHypothesis.Distributed distributed) {
            hypotheses.ofNullPrior().checkEffect(Setting.NULL_OMEGA, distributed.omega());
        }
        return hypotheses;
    }

    public PlacedPrior placed() {
        return placed;
    }

    public EffectScale scale() {
        return scale;
    }

    public Alternative alternative() {
        return alternative;
    }

    public NullHypothesis nullHypothesis() {
        return nullHypothesis;
    }

    public double largestEffect() {
        return largestEffect;
    }

    public boolean isSigned() {
        return placed.prior().support() == Support.SIGNED;
    }

    public boolean isSplit() {
        return nullHypothesis instanceof NullHypothesis.Interval;
    }

    /** Returns the effect from which ω is measured. */
    public double origin() {
        return nullHypothesis instanceof NullHypothesis.Value value ? value.effect() : 0;
    }

    /** Returns the signs that λ can have under the prior. */
    public List<Integer> signs() {
        if (!isSigned() || alternative == Alternative.GREATER) {
            return List.of(1);
        }
        return alternative == Alternative.LESS ? List.of(-1) : List.of(-1, 1);
    }

    /** Returns H0's own prior against no effect. */
    public HypothesisPair ofNullPrior() {
        return of(Objects.requireNonNull(nullPrior), scale, Alternative.TWO_SIDED);
    }

    /** Tells whether the evidence is the same for a statistic and its negative. */
    public boolean isSymmetric() {
        boolean centred = nullHypothesis instanceof NullHypothesis.Interval interval
                ? interval.lower() == -interval.upper()
                : origin() == 0;
        return !isSigned()
                || (alternative == Alternative.TWO_SIDED
                        && centred
                        && placed.isSymmetric(scale)
                        && (nullPrior == null || nullPrior.isSymmetric(scale)));
    }

    private Region sides() {
        return Region.of(alternative, placed.prior().support());
    }

    private Region region(Hypothesis which) {
        if (nullHypothesis instanceof NullHypothesis.Interval interval) {
            return which == Hypothesis.H0
                    ? sides().inside(interval.lower(), interval.upper())
                    : sides().outside(interval.lower(), interval.upper());
        }
        return sides();
    }

    /** Returns the distribution of λ under H1, measured from the origin. */
    public PlacedPrior.Cut alternativeAt(double omega) {
        return part(omega, Hypothesis.H1);
    }

    /** Returns the distribution of λ under an H0 that is an interval. */
    public PlacedPrior.Cut nullAt(double omega) {
        return part(omega, Hypothesis.H0);
    }

    /** Returns either as a distribution of λ / λ(1) that other designs share, or null if there is none such. */
    public PlacedPrior.@Nullable Cut sharedAt(double omega, Hypothesis which) {
        return placed.sharedAt(omega, scale, region(which));
    }

    /** Returns either of them. */
    public PlacedPrior.Cut part(double omega, Hypothesis which) {
        PlacedPrior.Cut cut = placed.at(omega, scale, region(which));
        if (cut != null) {
            return cut;
        }
        if (!placed.prior().dependsOnOmega() && isSplit()) {
            throw InvalidInputException.of(
                    Code.EMPTY_HYPOTHESIS,
                    Setting.PRIOR,
                    "The prior " + placed.prior().id() + " has no mass "
                            + (which == Hypothesis.H0 ? "inside" : "outside") + " the null interval, so " + which
                            + " is empty: change one of them.");
        }
        String start = (placed.prior().dependsOnOmega() ? "At ω = " + Digits.exact(omega) + " the" : "The") + " prior "
                + placed.prior().id() + " has no mass ";
        throw isSplit()
                ? InvalidInputException.of(
                        Code.EMPTY_HYPOTHESIS,
                        Setting.OMEGA,
                        start
                                + (which == Hypothesis.H0
                                        ? "inside the null interval, so H0"
                                        : "outside the null interval, so H1")
                                + " is empty: choose another {{omega}}"
                                + (omega == 0 ? ", above 0." : ", another prior or another interval."))
                : InvalidInputException.of(
                        Code.EMPTY_HYPOTHESIS,
                        Setting.ALTERNATIVE,
                        start + "on the side that alternative = " + alternative.id() + " allows: change one of them.");
    }

    /** Returns the log of the share of a split prior that either of them has. */
    double logShare(double omega, Hypothesis which) {
        PlacedPrior.Cut shared = sharedAt(omega, which);
        PlacedPrior.Cut cut = shared != null ? shared : placed.at(omega, scale, region(which));
        return cut == null ? Double.NEGATIVE_INFINITY : cut.logShare();
    }

    /** Tells whether each hypothesis has enough of the prior here to be weighed accurately. */
    public boolean isSearchable(double omega) {
        return (!isSplit() || logShare(omega, Hypothesis.H0) > FAINTEST_SHARE)
                && logShare(omega, Hypothesis.H1) > FAINTEST_SHARE;
    }

    /** Tells whether H1 is the true hypothesis, or the truer one, if the effect is this. */
    public boolean isAlternative(double effect, double omega) {
        if (nullHypothesis instanceof NullHypothesis.Distributed distributed) {
            double lambda = scale.noncentrality(effect);
            return effect != 0
                    && region(Hypothesis.H1).contains(effect)
                    && logDensity(alternativeAt(omega), lambda)
                            > logDensity(ofNullPrior().alternativeAt(distributed.omega()), lambda);
        }
        if (isSplit()) {
            return region(Hypothesis.H1).contains(effect)
                    && !region(Hypothesis.H0).contains(effect);
        }
        return effect != origin() && region(Hypothesis.H1).contains(effect - origin());
    }

    private static double logDensity(PlacedPrior.Cut cut, double lambda) {
        if (cut.distribution() instanceof Distribution.Continuous density) {
            return density.logDensity(lambda);
        }
        boolean atPoint = ((Distribution.Discrete) cut.distribution()).points().contains(lambda);
        return atPoint ? Double.POSITIVE_INFINITY : -Double.MAX_VALUE;
    }

    public void checkEffect(String name, double omega) {
        double size = Math.abs(omega);
        if (!(size <= largestEffect && (size >= SMALLEST_EFFECT || size == 0))) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    name,
                    name + " = " + Digits.exact(omega)
                            + " is not allowed: in this design its size must be 0, or from 1e-100 to "
                            + Digits.rounded(largestEffect, 2) + ".");
        }
        if (omega < 0 && !placed.prior().isDirectional()) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    name,
                    name + " = " + Digits.exact(omega) + " is not allowed: for the prior "
                            + placed.prior().id() + " it is a size, and must be ≥ 0."
                            + (isSigned() ? " For negative effects, set alternative to less." : ""));
        }
    }
}
