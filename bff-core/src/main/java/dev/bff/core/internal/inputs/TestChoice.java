package dev.bff.core.internal.inputs;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.TestStatistic;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Catalog;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Chooses the test of some inputs: by id, by another word for it, by a statistic's symbol, or by the inputs' names. */
public record TestChoice(Catalog catalog, Inputs inputs) {
    public TestStatistic choose(Collection<String> otherNames) {
        Entry named = inputs.find(Setting.TEST);
        Entry result = inputs.find(Setting.RESULT);
        List<TestStatistic> candidates = named == null ? catalog.tests() : meaning(named.text());
        if (result != null && (named == null || (inputs.testYields() && named.layer() < result.layer()))) {
            // A test that was named for a whole table holds for the printed results that can be of it.
            PrintedResult printed = PrintedResult.parse(result.text());
            List<TestStatistic> fitting = fitting(candidates, printed);
            fitting = fitting.isEmpty() ? fitting(catalog.tests(), printed) : fitting;
            candidates = fitting.isEmpty() ? candidates : fitting;
        }
        if (named != null && candidates.size() == 1) {
            return candidates.get(0);
        }
        Set<String> keys = inputs.keys();
        otherNames.forEach(name -> keys.add(Names.key(name)));
        List<TestStatistic> among = candidates;
        return catalog.inferred(among, keys, () -> TestInference.infer(catalog, among, keys));
    }

    /** Returns the tests, of those that a name allows, for which the inputs and these other names are enough. */
    public List<TestStatistic> possible(Collection<String> otherNames) {
        String named = inputs.text(Setting.TEST);
        Set<String> keys = inputs.keys();
        otherNames.forEach(name -> keys.add(Names.key(name)));
        return (named == null ? catalog.tests() : meaning(named))
                .stream()
                        .filter(test -> TestInference.isComplete(catalog.vocabulary(test), keys))
                        .toList();
    }

    private List<TestStatistic> fitting(List<TestStatistic> tests, PrintedResult printed) {
        return tests.stream()
                .filter(test -> printed.isOf(catalog.vocabulary(test)))
                .toList();
    }

    /** Returns the tests that a word may mean. */
    private List<TestStatistic> meaning(String word) {
        for (TestStatistic test : catalog.tests()) {
            if (test.id().equals(word)) {
                return List.of(test);
            }
        }
        String key = Names.key(word);
        String bare = key.replaceFirst("(?<=.)test$", "");
        List<Predicate<TestStatistic>> rules = List.of(
                test -> Names.key(test.id()).equals(key),
                test -> test.aliases().stream()
                        .map(Names::key)
                        .anyMatch(alias ->
                                List.of(key, bare, bare.replaceFirst("t$", "")).contains(alias)),
                test -> hasSymbol(test, bare));
        for (Predicate<TestStatistic> rule : rules) {
            List<TestStatistic> found = catalog.tests().stream().filter(rule).toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        throw catalog.tests().isEmpty()
                ? Catalog.noProviders("test", "bff-tests-stats")
                : Names.unknown(
                        Setting.TEST,
                        word,
                        catalog.tests().stream().map(TestStatistic::id).toList());
    }

    /** A single letter counts only as the symbol that papers print: "b" in a column of types is no coefficient. */
    private static boolean hasSymbol(TestStatistic test, String key) {
        return test.statistic().aliases().stream()
                .limit(key.length() > 1 ? Long.MAX_VALUE : 1)
                .anyMatch(alias -> Names.key(alias).equals(key));
    }

    /** Tells whether the user chose this test, so that it was not inferred. */
    public boolean isNamed(TestStatistic test) {
        String word = inputs.text(Setting.TEST);
        return word != null && meaning(word).equals(List.of(test));
    }

    /** Refuses a bare statistic that a column such as {@code type} says is of another kind than the test's. */
    public void requireKind(TestStatistic test, Set<String> claimed) {
        for (String key : Reserved.KINDS) {
            Entry kind = claimed.contains(key) ? null : inputs.find(key);
            String symbol = kind == null ? "" : Names.key(kind.text());
            if (kind != null
                    && !hasSymbol(test, symbol)
                    && catalog.tests().stream().anyMatch(other -> hasSymbol(other, symbol))) {
                throw InvalidInputException.of(
                        Code.CONFLICTING_INPUTS,
                        kind.source(),
                        kind.source() + " = " + Names.quote(kind.text())
                                + " says that this is no statistic of the test " + test.id()
                                + ": give each row its test, as with {{column}} test="
                                + kind.source() + ", or choose rows with {{where}}.");
            }
        }
    }
}
