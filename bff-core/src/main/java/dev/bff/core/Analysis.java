package dev.bff.core;

import dev.bff.api.Design;
import dev.bff.api.EffectScale;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import dev.bff.core.internal.Names;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Named values on their way to a {@link Study} or a {@link Model}. Each method returns a new instance.
 *
 * <p>The names are the command line's: those of {@link Setting}, {@code statistic}, and the parameters of the test and
 * the prior. Case and punctuation in a name do not matter, and a later value overrides an earlier one. Values are
 * checked when a study or model is built. One that the chosen test and prior do not read is ignored, so that one analysis
 * can serve a table of mixed tests.
 */
public final class Analysis {
    private static final Parameter TOLERANCE = Parameter.number(Setting.TOLERANCE, "the error allowed in log BF10")
            .atLeast(1e-14)
            .atMost(1e-2)
            .withDefault(1e-10);
    private static final Parameter PLACED_BY = Parameter.choice(Setting.PLACED_BY, "what sits at ω", "rule", "median");
    private static final String EFFECT_SCALE_KEY = Names.key(Setting.EFFECT_SCALE);
    private static final String PLACED_BY_KEY = Names.key(Setting.PLACED_BY);

    private final Bff engine;
    private final Inputs inputs;

    Analysis(Bff engine, Inputs inputs) {
        this.engine = engine;
        this.inputs = inputs;
    }

    /** Sets a number. */
    public Analysis with(String name, double value) {
        return with(Map.of(name, value));
    }

    /** Sets a word, a number in text, or a printed result. */
    public Analysis with(String name, String value) {
        return with(Map.of(name, value));
    }

    /** Sets several numbers or texts at once. */
    public Analysis with(Map<String, ?> values) {
        return with(values, DecimalMark.UNKNOWN);
    }

    /**
     * Sets several values at once, whose numbers are written with this decimal mark.
     *
     * @throws InvalidInputException if no provider knows one of the names, since a misspelt name must not pass unseen
     */
    public Analysis with(Map<String, ?> values, DecimalMark mark) {
        for (String name : values.keySet()) {
            if (!engine.recognizes(name)) {
                throw Names.unknown("input", name, engine.catalog().names());
            }
        }
        return new Analysis(engine, inputs.with(values, mark));
    }

    /** Removes a parameter's value, under its name and its aliases. */
    public Analysis without(Parameter parameter) {
        return new Analysis(engine, inputs.without(Names.keys(parameter)));
    }

    /** Chooses the prior by id. */
    public Analysis prior(String id) {
        return with(Setting.PRIOR, id);
    }

    /** Chooses the alternative. */
    public Analysis alternative(Alternative alternative) {
        return with(Setting.ALTERNATIVE, alternative.id());
    }

    /** Chooses the integrator by id. */
    public Analysis integrator(String id) {
        return with(Setting.INTEGRATOR, id);
    }

    /** Sets the error allowed in log BF10, relative to max(1, |log BF10|). The default is 1e-10. */
    public Analysis tolerance(double tolerance) {
        return with(Setting.TOLERANCE, tolerance);
    }

    /** Tells whether a value was set under this very name. */
    public boolean has(String name) {
        return inputs.find(Names.key(name)) != null;
    }

    /** Returns the engine. */
    public Bff engine() {
        return engine;
    }

    /**
     * Returns the test that is named, or else the only one that the names set so far and these others leave possible.
     *
     * @throws InvalidInputException if they leave several or none
     */
    public TestStatistic test(Collection<String> otherNames) {
        String id = inputs.text(Setting.TEST);
        if (id != null) {
            return Names.choose(Setting.TEST, id, engine.tests(), TestStatistic::id);
        }
        Set<String> keys = inputs.keys();
        otherNames.forEach(name -> keys.add(Names.key(name)));
        return TestInference.infer(engine.catalog(), keys);
    }

    /**
     * Returns the study.
     *
     * @throws InvalidInputException if a value is missing or not allowed; further faults are suppressed in it
     */
    public Study study() {
        TestStatistic test = test(List.of());
        Vocabulary vocabulary = engine.catalog().vocabulary(test);
        String result = inputs.text(Setting.RESULT);
        if (result != null) {
            PrintedResult.requireFit(result, test, vocabulary);
        }
        var resolution = new Resolution(test, vocabulary, inputs);
        Parameter statistic = vocabulary.parameters().get(0);
        Values values = resolution.resolve(statistic);
        return new Study(model(test, values), values.get(statistic), resolution.unknownDirections());
    }

    /**
     * Returns the design and the prior alone, for questions that come before any data.
     *
     * @throws InvalidInputException if a value is missing or not allowed
     */
    public Model model() {
        TestStatistic test = test(List.of(Setting.STATISTIC));
        return model(test, new Resolution(test, engine.catalog().vocabulary(test), inputs).resolve(null));
    }

    Model model(TestStatistic test, Values values) {
        Design design = new Guard(test).call("building its design", () -> test.design(values));
        Prior prior = engine.catalog().prior(inputs.text(Setting.PRIOR), test);
        Values parameters = new Resolution(prior, engine.catalog().vocabulary(prior), inputs).resolve(null);
        Inputs.Entry placedBy = inputs.find(PLACED_BY_KEY);
        boolean byMedian = placedBy != null && placedBy.read(PLACED_BY) == 1;
        PlacedPrior placed = engine.priorCache().get(prior, parameters, design.dimension(), byMedian);
        Values noted = inputs.find(Setting.TEST) != null
                ? values
                : values.assuming("The test was not named; the inputs fit only " + test.id() + ".");
        var setup = new Model.Setup(test, noted, design, effectScale(test, design), alternative(test));
        return new Model(this, setup, placed, chosenIntegrator(), chosenTolerance());
    }

    private EffectScale effectScale(TestStatistic test, Design design) {
        List<EffectScale> scales = new Guard(test).call("listing its effect scales", design::effectScales);
        String id = inputs.text(EFFECT_SCALE_KEY);
        return id == null ? scales.get(0) : Names.choose(Setting.EFFECT_SCALE, id, scales, EffectScale::id);
    }

    private Alternative alternative(TestStatistic test) {
        String id = inputs.text(Setting.ALTERNATIVE);
        if (id == null) {
            return Alternative.TWO_SIDED;
        }
        Alternative alternative = Names.choose(Setting.ALTERNATIVE, id, List.of(Alternative.values()), Alternative::id);
        if (alternative != Alternative.TWO_SIDED && test.support() != Support.SIGNED) {
            throw new InvalidInputException(
                    Setting.ALTERNATIVE,
                    "alternative = " + id + " does not fit the test " + test.id()
                            + ", whose effect has no sign: leave it out, or use a signed test.");
        }
        return alternative;
    }

    private Integrator chosenIntegrator() {
        String id = inputs.text(Setting.INTEGRATOR);
        List<Integrator> known = engine.integrators();
        return new GuardedIntegrator(
                id == null ? known.get(0) : Names.choose(Setting.INTEGRATOR, id, known, Integrator::id));
    }

    private double chosenTolerance() {
        Inputs.Entry entry = inputs.find(Setting.TOLERANCE);
        return entry == null ? Values.none().get(TOLERANCE) : entry.read(TOLERANCE);
    }
}
