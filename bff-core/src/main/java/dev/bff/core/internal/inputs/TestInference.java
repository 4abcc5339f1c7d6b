package dev.bff.core.internal.inputs;

import dev.bff.api.BuiltIn;
import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.TestStatistic;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Catalog;
import dev.bff.core.internal.providers.Vocabulary;
import dev.bff.core.internal.text.Names;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the one test that a set of input names leaves possible.
 *
 * <p>The firm names of the usual tests decide first. Fallback names and fallback tests only settle what those leave
 * open, or show that another test reads all the same names and more.
 */
public final class TestInference {
    private TestInference() {}

    /**
     * How one test fits the names.
     *
     * @param understood the names that it reads
     * @param rank the position of the statistic's name among the test's aliases; a test owns its first ones
     */
    private record Fit(TestStatistic test, Set<String> understood, boolean complete, int rank) {
        boolean covers(Fit other) {
            return understood.containsAll(other.understood) && understood.size() > other.understood.size();
        }

        boolean beats(Fit other) {
            return covers(other) || (understood.equals(other.understood) && complete && rank < other.rank);
        }

        /** Raw data say more than an estimate that was made from them, so sample sizes count first. */
        int weight() {
            return (test.sampleSizes().isEmpty() ? 0 : 100) + understood.size();
        }
    }

    static TestStatistic infer(Catalog catalog, List<TestStatistic> candidates, Set<String> keys) {
        if (candidates.isEmpty()) {
            throw Catalog.noProviders("test", "bff-tests-stats");
        }
        List<Fit> firm = candidates.stream()
                .filter(test -> !test.isFallback())
                .map(test -> fit(catalog.vocabulary(test), keys, false))
                .toList();
        List<Fit> wide = candidates.stream()
                .map(test -> fit(catalog.vocabulary(test), keys, true))
                .toList();
        List<Fit> settled = best(firm).stream().filter(Fit::complete).toList();
        if (settled.size() == 1) {
            return unlessOutdone(settled.get(0).test, wide, catalog, keys);
        }
        var spoken = new HashSet<String>();
        firm.stream().filter(Fit::complete).forEach(fit -> spoken.addAll(fit.understood));
        List<Fit> newcomers = best(wide.stream()
                        .filter(fit -> fit.complete && !spoken.containsAll(fit.understood))
                        // A test that was possible without any fallback is no newcomer for having one more value to
                        // check.
                        .filter(fit -> firm.stream().noneMatch(old -> old.complete && old.test.equals(fit.test)))
                        .toList())
                .stream()
                .sorted(Comparator.comparingInt(Fit::weight).reversed())
                .toList();
        if (newcomers.size() == 1
                || (newcomers.size() > 1
                        && newcomers.get(0).weight() > newcomers.get(1).weight())) {
            return newcomers.get(0).test;
        }
        List<Fit> complete = newcomers.isEmpty() ? settled : newcomers;
        List<Fit> near =
                best(wide).stream().filter(fit -> !fit.understood.isEmpty()).toList();
        List<Fit> likely = near.isEmpty() ? wide : near;
        List<String> offered = (complete.isEmpty() ? likely : complete)
                .stream().map(fit -> fit.test.id()).toList();
        String ids = String.join(", ", offered);
        throw InvalidInputException.of(Message.of(
                        Code.UNCLEAR_TEST,
                        complete.isEmpty()
                                ? "The test is not named, and the inputs are not enough for any test. Name it with {{test}}, and you will be told what it lacks. Likely tests: "
                                        + ids + "."
                                : "The inputs fit more than one test, and which was run is never guessed. Name it with {{test}}: "
                                        + ids + ".")
                .about(Setting.TEST)
                .offering(offered));
    }

    /** A test gives way to one of the same statistic that also reads further sizes, as two groups' beside their total. */
    private static TestStatistic unlessOutdone(TestStatistic test, List<Fit> wide, Catalog catalog, Set<String> keys) {
        Set<String> own = fit(catalog.vocabulary(test), keys, false).understood;
        List<Fit> better = wide.stream()
                .filter(fit -> fit.complete
                        && !fit.test.isFallback()
                        && fit.understood.containsAll(own)
                        && fit.test
                                .statistic()
                                .aliases()
                                .equals(test.statistic().aliases())
                        && !contraryNames(catalog, test, fit.test, keys).isEmpty())
                .toList();
        return test instanceof BuiltIn && better.size() == 1 ? better.get(0).test : test;
    }

    /** Returns the keys that give a rival a required parameter, and that the test itself cannot read. */
    public static List<String> contraryNames(
            Catalog catalog, TestStatistic test, TestStatistic rival, Set<String> keys) {
        Vocabulary theirs = catalog.vocabulary(rival);
        return keys.stream()
                .filter(key -> catalog.vocabulary(test).slot(key) < 0 && theirs.slot(key) > 0)
                .filter(key -> {
                    Parameter parameter = theirs.parameters().get(theirs.slot(key));
                    return parameter.isRequired() && theirs.declared().contains(parameter);
                })
                .toList();
    }

    static boolean isComplete(Vocabulary vocabulary, Set<String> keys) {
        return fit(vocabulary, keys, true).complete;
    }

    private static List<Fit> best(List<Fit> fits) {
        return fits.stream()
                .filter(fit -> fits.stream().noneMatch(other -> other.beats(fit)))
                .toList();
    }

    private static Fit fit(Vocabulary vocabulary, Set<String> keys, boolean withFallbacks) {
        var understood = new HashSet<String>();
        var available = new HashSet<Integer>();
        for (String key : keys) {
            int slot = withFallbacks ? vocabulary.slot(key, keys::contains) : vocabulary.firmSlot(key, keys::contains);
            if (slot >= 0) {
                understood.add(key);
                available.add(slot);
            }
        }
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
        var test = (TestStatistic) vocabulary.provider();
        List<String> aliases = test.statistic().aliases();
        int rank = IntStream.range(0, aliases.size())
                .filter(i -> keys.contains(Names.key(aliases.get(i))))
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        return new Fit(test, understood, complete, rank);
    }
}
