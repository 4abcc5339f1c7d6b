package dev.bff.core;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Pooling;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import dev.bff.core.internal.inputs.Entry;
import dev.bff.core.internal.inputs.Inputs;
import dev.bff.core.internal.inputs.NullSettings;
import dev.bff.core.internal.inputs.TestChoice;
import dev.bff.core.internal.inputs.TestInference;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Named values on their way to a {@link Study} or a {@link Model}. Each method returns a new instance.
 *
 * <p>The names are the command line's: those of {@link Setting}, {@code statistic}, and the parameters of the test and
 * the prior. Case and punctuation in a name do not matter, and a later value overrides an earlier one. Values are
 * checked when a study or model is built. One that the chosen test and prior do not read is ignored, so that one analysis
 * can serve a table of mixed tests. {@link #readings} tells which were read.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Analysis {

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
        return with(Collections.singletonMap(name, value));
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
            if (name == null || !engine.recognizes(name)) {
                throw engine.catalog().unknown(String.valueOf(name));
            }
        }
        return new Analysis(engine, inputs.with(values, mark));
    }

    /**
     * Sets values that one pooling alone reads, over any others of their names. Its {@code p} then stays apart from a test's. Any other provider
     * takes its own values with its id, as in {@code with("integrator", "mine:n=5")}.
     */
    public Analysis withOwn(Pooling owner, Map<String, ?> values) {
        return new Analysis(engine, inputs.withOwn(Inputs.ownerOf(owner), values));
    }

    /** Removes a parameter's value, under its name and its aliases. */
    public Analysis without(Parameter parameter) {
        return new Analysis(engine, inputs.without(Names.keys(parameter)));
    }

    /**
     * Returns a copy whose test holds only for the later printed results that can be of it.
     *
     * @deprecated This is plumbing of the table reader. Use {@code Row.over}, which applies it.
     */
    @Deprecated(since = "0.2.0")
    public Analysis withYieldingTest() {
        return new Analysis(engine, inputs.withYieldingTest());
    }

    /** Chooses the prior by id. */
    public Analysis prior(String id) {
        return with(Setting.PRIOR, id);
    }

    /** Chooses the alternative. */
    public Analysis alternative(Alternative alternative) {
        return with(Setting.ALTERNATIVE, alternative.id());
    }

    /** Chooses H0, in place of any that was set before. */
    public Analysis nullHypothesis(NullHypothesis hypothesis) {
        var cleared = new Analysis(engine, inputs.without(NullSettings.KEYS));
        if (hypothesis instanceof NullHypothesis.Interval interval) {
            return cleared.with(Map.of(Setting.NULL_LOWER, interval.lower(), Setting.NULL_UPPER, interval.upper()));
        }
        if (hypothesis instanceof NullHypothesis.Distributed distributed) {
            return cleared.with(
                    Map.of(Setting.NULL_PRIOR, distributed.prior(), Setting.NULL_OMEGA, distributed.omega()));
        }
        return cleared.with(Setting.NULL_VALUE, ((NullHypothesis.Value) hypothesis).effect());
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

    /** Returns the latest text under each name that was set, by the name's key. Values that one provider alone reads are left out. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public Map<String, String> texts() {
        var texts = new LinkedHashMap<String, String>();
        inputs.keys().stream()
                .filter(key -> !key.contains(":"))
                .forEach(key -> texts.put(key, Objects.requireNonNull(inputs.text(key))));
        return texts;
    }

    /** Tells whether this text was ever set under this key, even if a later value overrides it. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public boolean wasGiven(String key, String text) {
        return Stream.iterate(inputs.newest(), Objects::nonNull, Entry::older)
                .anyMatch(entry -> entry.key().equals(key) && entry.text().equals(text));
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
        return new TestChoice(engine.catalog(), inputs).choose(otherNames);
    }

    /**
     * Returns every test for which the names set so far and these others are enough, or only the named test if they are.
     *
     * @throws InvalidInputException if the test that is named is not known
     */
    public List<TestStatistic> possibleTests(Collection<String> otherNames) {
        return new TestChoice(engine.catalog(), inputs).possible(otherNames);
    }

    /** Returns the study.
     *
     * @throws InvalidInputException if a value is missing or not allowed; further faults are suppressed in it
     */
    public Study study() {
        return builder(test(List.of())).study();
    }

    /**
     * Returns the design and the prior alone, for questions that come before any data.
     *
     * @throws InvalidInputException if a value is missing or not allowed
     */
    public Model model() {
        return builder(testBeforeData()).model();
    }

    /**
     * Returns what became of each name that a study, or a model alone, reads. Any other name is not used.
     *
     * @throws InvalidInputException if a value is missing or not allowed
     */
    public List<Reading> readings(boolean ofStudy) {
        return builder(ofStudy ? test(List.of()) : testBeforeData()).readings(ofStudy);
    }

    /**
     * Returns the checked values of a pooling's parameters, in the company of this test.
     *
     * @deprecated This is plumbing of pooling. Use {@code Pool.combination().values()}.
     */
    @Deprecated(since = "0.2.0")
    public Values valuesOf(Pooling pooling, TestStatistic test) {
        return builder(test).resolve(pooling).values();
    }

    /**
     * Returns those of the names that are the sizes of another test of the same statistic, and that this one cannot read.
     *
     * @deprecated This is plumbing of the table reader. Use {@code StudyTable.warnings}, which names such columns.
     */
    @Deprecated(since = "0.2.0")
    public List<String> namesAgainst(TestStatistic test, Collection<String> names) {
        Set<String> keys = names.stream().map(Names::key).collect(Collectors.toSet());
        Set<String> contrary = engine.tests().stream()
                .filter(rival -> !rival.isFallback()
                        && rival.statistic().aliases().equals(test.statistic().aliases()))
                .flatMap(rival -> TestInference.contraryNames(engine.catalog(), test, rival, keys).stream())
                .collect(Collectors.toSet());
        return names.stream().filter(name -> contrary.contains(Names.key(name))).toList();
    }

    /** Returns the test that the names leave possible once a statistic is observed. */
    private TestStatistic testBeforeData() {
        return test(List.of(Reserved.STATISTIC));
    }

    ModelBuilder builder(TestStatistic test) {
        return new ModelBuilder(this, inputs, test);
    }

    @Override
    public String toString() {
        return inputs.keys().stream()
                .map(key -> key + "=" + inputs.text(key))
                .collect(Collectors.joining(", ", "Analysis[", "]"));
    }
}
