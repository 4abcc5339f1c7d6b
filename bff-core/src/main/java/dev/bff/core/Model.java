package dev.bff.core;

import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Integrator;
import dev.bff.api.Likelihood;
import dev.bff.api.Message;
import dev.bff.api.Prior;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import dev.bff.core.internal.curves.LikelihoodOutline;
import dev.bff.core.internal.curves.Quadrature;
import dev.bff.core.internal.curves.StudyEvaluator;
import dev.bff.core.internal.priors.HypothesisPair;
import dev.bff.core.internal.priors.MarginCheck;
import dev.bff.core.internal.priors.ScaleProfile;
import dev.bff.core.internal.providers.Guard;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** A design and a prior: everything about an analysis but the observed statistic. Instances are immutable. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Model {
    /** What the test was told, and what it made of that. */
    record Setup(
            TestStatistic test, Values values, Design design, Values integratorValues, Optional<Message> nullWarning) {}

    private final Analysis analysis;
    private final Setup setup;
    private final HypothesisPair hypotheses;
    private final Quadrature quadrature;

    Model(Analysis analysis, Setup setup, HypothesisPair hypotheses, Quadrature quadrature) {
        this.analysis = analysis;
        this.setup = setup;
        this.hypotheses = hypotheses;
        this.quadrature = quadrature;
    }

    /** Returns the study in which this statistic was observed. */
    public Study observe(double statistic) {
        return new Study(this, test().statistic().check(statistic), List.of());
    }

    /** Returns the Bayes factor function of any likelihood ratio in this model's λ, such as that of several studies. */
    public BayesFactorFunction given(Likelihood likelihood) {
        return BayesFactorFunction.of(() -> new StudyEvaluator(hypotheses, quadrature, likelihood));
    }

    /** Returns a copy for likelihoods that are themselves integrals. Its own are held to the tolerance, and it reports both errors. */
    @API(status = API.Status.INTERNAL, since = "0.2.0")
    public Model forInexactLikelihoods(double tolerance, double likelihoodError) {
        return new Model(
                analysis,
                setup,
                hypotheses,
                new Quadrature(quadrature.integrator(), tolerance, quadrature.workers(), likelihoodError));
    }

    /** Returns the posterior of the effect under H1 for any such likelihood ratio, with the prior at this ω. */
    public Posterior posterior(Likelihood likelihood, double omega) {
        return new Posterior(this, likelihood, null, omega);
    }

    /** Returns the distribution of λ under H1 at this effect: cut to what H1 allows, renormalized, and measured from a null value. */
    public Distribution priorAt(double omega) {
        hypotheses.checkEffect(Setting.OMEGA, omega);
        return hypotheses.alternativeAt(omega).distribution();
    }

    /** Returns H0. */
    public NullHypothesis nullHypothesis() {
        return hypotheses.nullHypothesis();
    }

    /** Returns the effect from which ω is measured: the null value, or else 0. */
    public double origin() {
        return hypotheses.origin();
    }

    /** Tells whether H1, with its prior at ω, is the true hypothesis if the effect is this. If not, evidence for it misleads. */
    public boolean isAlternative(double effect, double omega) {
        return hypotheses.isAlternative(effect, omega);
    }

    /** Tells whether H0 is an interval about 0 and the prior vanishes at 0, so that H0's mass lies at the interval's ends. */
    public boolean isNullAtEdges() {
        ScaleProfile profile = hypotheses.placed().profile();
        return nullHypothesis() instanceof NullHypothesis.Interval interval
                && interval.lower() < 0
                && interval.upper() > 0
                && profile != null
                && profile.logDensity().applyAsDouble(1e-3)
                        < profile.logDensity().applyAsDouble(0.5) - 3;
    }

    /** Returns the reasons to doubt that the hypotheses are the ones that were meant, with the prior at these effects. */
    public List<Message> warningsAt(List<Double> omegas) {
        return Stream.concat(
                        setup.nullWarning.stream(),
                        omegas.stream()
                                .flatMap(omega -> MarginCheck.at(hypotheses, omega).stream())
                                .limit(1))
                .toList();
    }

    /** Returns the values of the integrator's parameters. */
    public Values integratorValues() {
        return setup.integratorValues;
    }

    /** Returns the effect that best fits a likelihood ratio in this model's λ, and those within 1.92 of it in log. */
    public EffectRange estimate(Likelihood likelihood) {
        var outline = new LikelihoodOutline(likelihood, hypotheses.isSigned());
        return EffectRange.of(outline, outline.top() - EffectRange.NINETY_FIVE_PERCENT, effectScale());
    }

    /** Returns the likelihood ratio of any value of the statistic, whether or not its declared domain allows it. */
    public Likelihood likelihood(double statistic) {
        return new Guard(test()).likelihood(() -> design().likelihood(statistic));
    }

    /** Returns the distribution of the statistic under no effect. */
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
        return hypotheses.scale();
    }

    /** Returns the alternative. */
    public Alternative alternative() {
        return hypotheses.alternative();
    }

    /** Returns the prior. */
    public Prior prior() {
        return hypotheses.placed().prior();
    }

    /** Returns the prior's values. */
    public Values priorValues() {
        return hypotheses.placed().values();
    }

    /** Tells whether the median of |λ| sits at λ(ω), in place of the prior's own rule. */
    public boolean isPlacedByMedian() {
        return hypotheses.placed().isByMedian();
    }

    /** Returns the integrator. */
    public Integrator integrator() {
        return quadrature.integrator();
    }

    /** Returns the tolerance. */
    public double tolerance() {
        return quadrature.tolerance();
    }

    HypothesisPair hypotheses() {
        return hypotheses;
    }

    Quadrature quadrature() {
        return quadrature;
    }

    @Override
    public String toString() {
        return "Model[" + test().id() + " " + testValues() + ", " + prior().id() + " " + priorValues() + ", "
                + alternative().id() + ", " + nullHypothesis() + "]";
    }
}
