package dev.bff.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The other names of a {@link Parameter}, and the words that stand for its choices.
 *
 * @param fallback whether the parameter's own name and aliases are read only as a fallback
 */
record Naming(
        List<String> aliases,
        List<String> fallbackAliases,
        boolean fallback,
        List<Parameter.Exclusion> exclusions,
        Map<String, String> synonyms) {
    static final Naming NONE = new Naming(List.of(), List.of(), false, List.of(), Map.of());

    Naming withAliases(List<String> names) {
        return new Naming(names, fallbackAliases, fallback, exclusions, synonyms);
    }

    Naming withFallbackAliases(List<String> names) {
        return new Naming(aliases, names, fallback, exclusions, synonyms);
    }

    Naming asFallback() {
        return new Naming(aliases, fallbackAliases, true, exclusions, synonyms);
    }

    Naming with(Parameter.Exclusion exclusion) {
        return new Naming(
                aliases,
                fallbackAliases,
                fallback,
                Stream.concat(exclusions.stream(), Stream.of(exclusion)).toList(),
                synonyms);
    }

    Naming withSynonyms(String choice, List<String> words) {
        var all = new HashMap<>(synonyms);
        words.forEach(word -> all.put(word, choice));
        return new Naming(aliases, fallbackAliases, fallback, exclusions, Map.copyOf(all));
    }
}
