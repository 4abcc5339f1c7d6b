package dev.bff.core;

import dev.bff.api.Code;
import dev.bff.api.CountDesign;
import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Guess;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Message;
import dev.bff.api.NaturalScale;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import dev.bff.core.internal.curves.LikelihoodOutline;
import dev.bff.core.internal.curves.Quadrature;
import dev.bff.core.internal.curves.StudyEvaluator;
import dev.bff.core.internal.priors.HypothesisPair;
import dev.bff.core.internal.priors.MarginCheck;
import dev.bff.core.internal.priors.ScaleProfile;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** A design and a prior: everything about an analysis but the observed statistic. Instances are immutable. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Model {
    /** What the test was told, and what it made of that. */
    record Setup(
            TestStatistic test,
            Values values,
            Design design,
            Values integratorValues,
            Optional<Message> nullWarning,
            boolean naturalOmega,
            Sources sources) {}

    /** What the engine knew of its providers. */
    record Sources(List<Parameter> inputs, Integrator integrator, List<String> notes) {}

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

    /**
     * Returns an effect that the user stated, in the unit of ω. It differs only where {@link Setting#OMEGA_SCALE} is {@code natural}.
     *
     * @param input the name under which it was given, for messages
     */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public double effectOf(String input, double stated) {
        NaturalScale natural = effectScale().naturalScale().orElse(null);
        if (!setup.naturalOmega || natural == null) {
            return stated;
        }
        double effect = natural.toEffect().applyAsDouble(stated);
        if (!Double.isFinite(effect)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    input,
                    input + " = " + Digits.exact(stated) + " is no possible " + natural.name()
                            + ": correct it or, if it is in the unit of ω ("
                            + effectScale().unit() + "), leave out {{omega_scale}}.");
        }
        // No released number hangs on this option, so an unclear reading is refused and not merely doubted.
        for (Guess guess : testValues().guesses()) {
            if (guess.warning().is(Code.UNCLEAR_MEASURE) && stated > 0 && stated < 1) {
                throw InvalidInputException.of(
                        Code.UNCLEAR_MEASURE,
                        Setting.MEASURE,
                        input + " = " + Digits.exact(stated) + " could be the " + natural.name()
                                + ", or be in the measure " + guess.instead().get(Setting.MEASURE)
                                + ": name one with {{measure}}.");
            }
        }
        return effect;
    }

    /**
     * Returns the ω that the user stated, in its own unit and measured from H0's value. Where ω is a size, a ratio of 0.8 is one of 1.25.
     *
     * @throws InvalidInputException if a natural value is impossible, or lies on the side that the alternative rules out
     */
    @API(status = API.Status.STABLE, since = "0.3.0")
    public double omegaOf(String input, double stated) {
        if (!setup.naturalOmega || effectScale().naturalScale().isEmpty()) {
            return stated;
        }
        double omega = effectOf(input, stated) - origin();
        if (prior().isDirectional()) {
            return omega;
        }
        if (alternative() == (omega > 0 ? Alternative.LESS : Alternative.GREATER) && omega != 0) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    input,
                    input + " = " + Digits.exact(stated) + " lies on the side that alternative = "
                            + alternative().id() + " rules out: correct one of them.");
        }
        return Math.abs(omega);
    }

    /** Returns {@link #omegaOf} each value of a grid. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public Grid omegasOf(String input, Grid stated) {
        return setup.naturalOmega
                ? Grid.of(Arrays.stream(stated.values())
                        .map(value -> omegaOf(input, value))
                        .toArray())
                : stated;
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

    /**
     * Returns the effect that best fits a likelihood ratio in this model's λ, with its 95% interval: the effects within 1.92 of the best in log.
     *
     * <p>That rule would be too bold for a count at the end of its range, such as an empty cell. There the ratio rises to a plateau, and its share of
     * that is the count's own chance. So the interval ends where that chance is 2.5%, as the exact intervals of Fisher and of Clopper and Pearson do.
     */
    public EffectRange estimate(Likelihood likelihood) {
        var outline = new LikelihoodOutline(likelihood, hypotheses.isSigned());
        boolean atAnEnd = Double.isInfinite(outline.peak()) && design() instanceof CountDesign;
        return EffectRange.of(
                outline, outline.top() + (atAnEnd ? Math.log(0.025) : -likelihood.fallAtInterval()), effectScale());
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

    /** Returns the threads on which work about it runs, with their monitor. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    @SuppressWarnings("exports") // Only bff's own modules call it.
    public Workers workers() {
        return quadrature.workers();
    }

    /** Returns every input that its test reads: the statistic, the parameters and the other forms. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public List<Parameter> inputs() {
        return setup.sources.inputs;
    }

    /** Returns its test, its prior and its integrator, as they were registered. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public List<Provider> providers() {
        return List.of(test(), prior(), setup.sources.integrator);
    }

    /** Returns what the user should know of the providers, such as that a plug-in has replaced a built-in. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public List<String> providerNotes() {
        return setup.sources.notes;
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
