package dev.bff.core;

import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.core.internal.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The providers of one engine, checked once for sound declarations and unique ids. */
final class Catalog {

    private final List<TestStatistic> tests;
    private final List<Prior> priors;
    private final List<Integrator> integrators;
    private final Map<Provider, Vocabulary> vocabularies = new HashMap<>();
    private final Set<String> keys = new HashSet<>();

    Catalog(Set<TestStatistic> tests, Set<Prior> priors, Set<Integrator> integrators, Integrator chosen) {
        this.tests = admit(tests);
        this.priors = admit(priors);
        var others = integrators.stream()
                .filter(other ->
                        other.getClass() != chosen.getClass() || !other.id().equals(chosen.id()));
        this.integrators = admit(Stream.concat(Stream.of(chosen), others).toList());
        Setting.ALL.forEach(setting -> keys.add(Names.key(setting)));
        for (Prior prior : priors) {
            for (TestStatistic test : tests) {
                refuseSharedNames(prior, test);
            }
        }
    }

    private <T extends Provider> List<T> admit(Collection<T> providers) {
        var byId = new HashMap<String, T>();
        for (T provider : providers) {
            var guard = new Guard(provider);
            String id = guard.call("giving its id", provider::id);
            guard.call("giving its description", provider::description);
            if (!Names.isId(id)) {
                throw guard.fault("has an id that is not lower-case words joined by hyphens", null);
            }
            T twin = byId.put(Names.key(id), provider);
            if (twin != null) {
                throw guard.fault(
                        "has the same id as the one from " + Plugins.origin(twin) + ": remove or rename one", null);
            }
            Vocabulary vocabulary = guard.call("declaring its parameters", () -> new Vocabulary(provider));
            for (String setting : Setting.ALL) {
                if (vocabulary.keys().contains(Names.key(setting))) {
                    throw guard.fault("declares a parameter " + setting + ", a name that bff keeps for itself", null);
                }
            }
            vocabularies.put(provider, vocabulary);
            keys.addAll(vocabulary.keys());
        }
        return List.copyOf(providers);
    }

    /** One name cannot carry two values, so a prior and a test that fit each other must not share it. */
    private void refuseSharedNames(Prior prior, TestStatistic test) {
        for (String key : vocabulary(prior).keys()) {
            if (prior.support() == test.support() && vocabulary(test).keys().contains(key)) {
                throw new Guard(prior)
                        .fault(
                                "declares the name " + key + ", which the test " + test.id() + " from "
                                        + Plugins.origin(test) + " reads too: rename one",
                                null);
            }
        }
    }

    List<TestStatistic> tests() {
        return tests;
    }

    List<Prior> priors() {
        return priors;
    }

    List<Integrator> integrators() {
        return integrators;
    }

    Vocabulary vocabulary(Provider provider) {
        Vocabulary known = vocabularies.get(provider);
        return known != null ? known : new Vocabulary(provider);
    }

    /** Returns the main name of every input. */
    Set<String> names() {
        var names = new TreeSet<>(Setting.ALL);
        vocabularies.values().forEach(vocabulary -> vocabulary.parameters().forEach(input -> names.add(input.name())));
        return names;
    }

    boolean recognizes(String name) {
        return keys.contains(Names.key(name));
    }

    /** Returns the named prior, or the default for the test's support. */
    Prior prior(@Nullable String id, TestStatistic test) {
        if (id == null) {
            for (Prior prior : priors) {
                if (prior.isDefault() && prior.support() == test.support()) {
                    return prior;
                }
            }
            throw new InvalidInputException(
                    Setting.PRIOR, "No prior is the default for " + test.id() + ": name one." + fitting(test));
        }
        Prior prior = Names.choose(Setting.PRIOR, id, priors, Prior::id);
        if (prior.support() != test.support()) {
            String reason = test.support() == Support.SIGNED ? "has a sign" : "has no sign";
            throw new InvalidInputException(
                    Setting.PRIOR,
                    "The prior " + prior.id() + " does not fit the test " + test.id() + ", whose effect " + reason + "."
                            + fitting(test));
        }
        return prior;
    }

    private String fitting(TestStatistic test) {
        return priors.stream()
                .filter(prior -> prior.support() == test.support())
                .map(Prior::id)
                .collect(Collectors.joining(", ", " Priors that fit: ", "."));
    }
}
