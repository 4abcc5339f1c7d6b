package dev.bff.core;

import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Prior;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import dev.bff.core.internal.Digits;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A design and a prior: everything about an analysis but the observed statistic. Instances are immutable. */
public final class Model {
    static final double SMALLEST_EFFECT = 1e-100;
    private static final double LARGEST_NONCENTRALITY = 1e36;

    record Setup(TestStatistic test, Values values, Design design, EffectScale scale, Alternative alternative) {}

    private final Analysis analysis;
    private final Setup setup;
    private final PlacedPrior placed;
    private final Integrator integrator;
    private final double tolerance;
    private final double largestEffect;

    Model(Analysis analysis, Setup setup, PlacedPrior placed, Integrator integrator, double tolerance) {
        this.analysis = analysis;
        this.setup = setup;
        this.placed = placed;
        this.integrator = integrator;
        this.tolerance = tolerance;
        largestEffect = setup.scale.effect(Math.pow(LARGEST_NONCENTRALITY, setup.scale.power()));
    }

    /** Returns the study in which this statistic was observed. */
    public Study observe(double statistic) {
        return new Study(this, test().statistic().check(statistic), List.of());
    }

    /** Returns the Bayes factor function of any likelihood ratio in this model's λ, such as that of several studies. */
    public BayesFactorFunction given(Likelihood likelihood) {
        return BayesFactorFunction.of(() -> new StudyEvaluator(this, likelihood));
    }

    /** Returns the distribution of λ under H1 at this effect, cut to the alternative and renormalized. */
    public Distribution priorAt(double omega) {
        checkEffect(omega);
        return placed.at(omega, setup.scale, setup.alternative).distribution();
    }

    /** Returns the likelihood ratio of any value of the statistic, whether or not its declared domain allows it. */
    public Likelihood likelihood(double statistic) {
        var guard = new Guard(test());
        Likelihood raw = guard.call("building its likelihood", () -> design().likelihood(statistic));
        DoubleUnaryOperator oneSided = guard.log("log likelihood ratio", raw::logLikelihoodRatio);
        DoubleUnaryOperator twoSided = guard.log("log likelihood ratio", raw::logTwoSidedRatio);
        if (!(Math.abs(oneSided.applyAsDouble(0)) <= 1e-9)) {
            throw guard.fault(
                    "has a likelihood ratio of " + Math.exp(oneSided.applyAsDouble(0)) + " at λ = 0, not 1", null);
        }
        return new Likelihood() {
            @Override
            public double logLikelihoodRatio(double noncentrality) {
                return oneSided.applyAsDouble(noncentrality);
            }

            @Override
            public double logTwoSidedRatio(double noncentrality) {
                return twoSided.applyAsDouble(noncentrality);
            }
        };
    }

    /** Returns the distribution of the statistic under H0. */
    public Distribution nullDistribution() {
        return new Guard(test()).distribution(setup.design::nullDistribution);
    }

    /** Returns the named values from which it was built. */
    public Analysis analysis() {
        return analysis;
    }

    /** Returns the test. */
    public TestStatistic test() {
        return setup.test;
    }

    /** Returns the test's values: those read, and those that its conversions gave. */
    public Values testValues() {
        return setup.values;
    }

    /** Returns the design. */
    public Design design() {
        return setup.design;
    }

    /** Returns what ω means. */
    public EffectScale effectScale() {
        return setup.scale;
    }

    /** Returns the alternative. */
    public Alternative alternative() {
        return setup.alternative;
    }

    /** Returns the prior. */
    public Prior prior() {
        return placed.prior();
    }

    /** Returns the prior's values. */
    public Values priorValues() {
        return placed.values();
    }

    /** Tells whether the median of |λ| sits at λ(ω), in place of the prior's own rule. */
    public boolean isPlacedByMedian() {
        return placed.isByMedian();
    }

    /** Returns the integrator. */
    public Integrator integrator() {
        return integrator;
    }

    /** Returns the tolerance. */
    public double tolerance() {
        return tolerance;
    }

    Bff engine() {
        return analysis.engine();
    }

    PlacedPrior placed() {
        return placed;
    }

    double largestEffect() {
        return largestEffect;
    }

    void checkEffect(double omega) {
        double size = Math.abs(omega);
        if (!(size <= largestEffect && (size >= SMALLEST_EFFECT || size == 0))) {
            throw new InvalidInputException(
                    Setting.OMEGA,
                    "omega = " + Digits.exact(omega)
                            + " is not allowed: in this design its size must be 0, or from 1e-100 to "
                            + Digits.rounded(largestEffect, 2) + ".");
        }
        if (omega < 0 && !prior().isDirectional()) {
            throw new InvalidInputException(
                    Setting.OMEGA,
                    "omega = " + Digits.exact(omega) + " is not allowed: for the prior " + prior().id()
                            + " it is a size, and must be ≥ 0."
                            + (test().support() == Support.SIGNED
                                    ? " For negative effects, set alternative to less."
                                    : ""));
        }
    }
}
