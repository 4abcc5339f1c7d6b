package dev.bff.core;

import dev.bff.api.Conversion;
import dev.bff.api.InvalidInputException;
import dev.bff.api.TestStatistic;
import dev.bff.core.internal.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the one test that a set of input names leaves possible. */
final class TestInference {
    private TestInference() {}

    /**
     * How one test fits the names.
     *
     * @param understood the names that it reads
     * @param rank the position of the statistic's name among the test's aliases; a test owns its first ones
     */
    private record Fit(TestStatistic test, Set<String> understood, boolean complete, int rank) {
        boolean beats(Fit other) {
            return understood.containsAll(other.understood)
                    && (understood.size() > other.understood.size() || (complete && rank < other.rank));
        }
    }

    static TestStatistic infer(Catalog catalog, Set<String> keys) {
        List<Fit> fits = catalog.tests().stream()
                .map(test -> fit(test, catalog.vocabulary(test), keys))
                .toList();
        List<Fit> best = fits.stream()
                .filter(fit -> fits.stream().noneMatch(other -> other.beats(fit)))
                .toList();
        List<Fit> complete = best.stream().filter(Fit::complete).toList();
        if (complete.size() == 1) {
            return complete.get(0).test;
        }
        List<Fit> offered = complete.isEmpty() ? best : complete;
        String ids = offered.stream().map(fit -> fit.test.id()).collect(Collectors.joining(", "));
        throw new InvalidInputException(
                Setting.TEST,
                complete.isEmpty()
                        ? "The test is not named, and the inputs are not enough for any test. Name it with --test, and"
                                + " you will be told what it lacks. Likely tests: " + ids + "."
                        : "The inputs fit more than one test, and which was run is never guessed. Name it with --test: "
                                + ids + ".");
    }

    private static Fit fit(TestStatistic test, Vocabulary vocabulary, Set<String> keys) {
        var understood = new HashSet<>(keys);
        understood.retainAll(vocabulary.keys());
        var available = new HashSet<Integer>();
        understood.forEach(key -> available.add(vocabulary.slot(key)));
        for (int round = 0; round < vocabulary.conversions().size(); round++) {
            for (Conversion conversion : vocabulary.conversions()) {
                if (conversion.needs().stream().allMatch(need -> available.contains(vocabulary.slot(need)))) {
                    conversion.gives().forEach(given -> available.add(vocabulary.slot(given)));
                }
            }
        }
        boolean complete = available.contains(0)
                && vocabulary.declared().stream()
                        .allMatch(
                                parameter -> !parameter.isRequired() || available.contains(vocabulary.slot(parameter)));
        List<String> aliases = test.statistic().aliases();
        int rank = IntStream.range(0, aliases.size())
                .filter(i -> keys.contains(Names.key(aliases.get(i))))
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        return new Fit(test, understood, complete, rank);
    }
}
