package dev.bff.meta.table;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Provider;
import dev.bff.api.TestStatistic;
import dev.bff.core.Bff;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.files.HeaderJudge;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's column names, and the inputs that they give. */
final class Header {
    private static final String LABEL = "study";
    private static final List<String> LABELS = List.of(
            LABEL,
            "slab",
            "studyname",
            "label",
            "author",
            "authors",
            "site",
            "lab",
            "name",
            "id",
            "studyid",
            "source",
            "studlab",
            "studyorsubgroup",
            "trial",
            "paper",
            "article",
            "reference");

    /** Returns the judge that knows an engine's names, and those that the user has mapped. */
    static HeaderJudge judge(Bff engine, TableOptions options) {
        Set<String> mapped =
                options.choices.columns.values().stream().map(Names::key).collect(Collectors.toSet());
        var firm = new HashSet<>(mapped);
        Reserved.SETTINGS.forEach(setting -> firm.add(Names.key(setting)));
        Stream.<Provider>concat(engine.tests().stream().filter(test -> !test.isFallback()), engine.priors().stream())
                .flatMap(provider -> engine.inputsOf(provider).stream())
                .filter(parameter -> !parameter.isFallback())
                .flatMap(parameter -> Stream.concat(Stream.of(parameter.name()), parameter.aliases().stream()))
                .forEach(name -> firm.add(Names.key(name)));
        return new HeaderJudge(firm::contains, key -> mapped.contains(key) || engine.recognizes(key));
    }

    private final Bff engine;
    private final List<String> names;

    /** Each input's name, as it is passed on, and its column. */
    private final Map<String, Integer> inputs = new LinkedHashMap<>();

    private final Map<String, Integer> sources = new ConcurrentHashMap<>();
    private int label = -1;

    Header(List<String> names, Bff engine, TableOptions options) {
        this.engine = engine;
        this.names = List.copyOf(names);
        var taken = new HashSet<Integer>();
        options.choices.ignored.forEach(column -> taken.add(column(column)));
        var overridden = new HashSet<String>();
        options.choices.columns.forEach((input, column) -> {
            taken.add(column(column));
            if (Names.key(input).equals(LABEL)) {
                label = column(column);
            } else if (engine.recognizes(input)) {
                inputs.put(input, column(column));
                overridden.addAll(synonyms(input));
            } else {
                throw Names.unknown(
                        "input",
                        input,
                        parameters(test -> true).map(Parameter::name).collect(Collectors.toCollection(TreeSet::new)));
            }
        });
        List<String> keys = groupKeys();
        for (int i = 0; i < names.size(); i++) {
            String key = keys.get(i);
            if (!taken.contains(i) && !overridden.contains(key) && engine.recognizes(key)) {
                add(key, i);
            }
        }
        if (inputs.isEmpty()) {
            throw InvalidInputException.of(
                    "unreadable-table",
                    "table",
                    "No column has a name that is known, such as t, r, statistic or n. The first line has "
                            + Names.quote(String.join(" | ", names))
                            + ". Add a header, separate cells by commas, semicolons or tabs, or map a"
                            + " name, as in {{column}} statistic=NAME.");
        }
        for (int i = 0; i < LABELS.size() && label < 0; i++) {
            label = taken.contains(find(LABELS.get(i))) ? -1 : find(LABELS.get(i));
        }
        label = label < 0 && names.get(0).isBlank() ? 0 : label;
    }

    /** Returns the columns' keys. Names that each stand twice, as RevMan's Events and Total do, are two groups' in turn. */
    private List<String> groupKeys() {
        List<String> keys = names.stream().map(Names::key).toList();
        var counts = new HashMap<String, Integer>();
        keys.forEach(key -> counts.merge(key, 1, Integer::sum));
        Set<String> paired = counts.keySet().stream()
                .filter(key -> counts.getOrDefault(key, 0) == 2
                        && engine.recognizes(key + 1)
                        && engine.recognizes(key + 2)
                        && !counts.containsKey(key + 1)
                        && !key.equals("df"))
                .collect(Collectors.toSet());
        return paired.size() < 2
                ? keys
                : IntStream.range(0, keys.size())
                        .mapToObj(i -> keys.get(i)
                                + (paired.contains(keys.get(i)) ? (keys.indexOf(keys.get(i)) == i ? "1" : "2") : ""))
                        .toList();
    }

    private void add(String key, int column) {
        if (inputs.containsKey(key)
                && Reserved.SETTINGS.stream()
                        .anyMatch(setting -> Names.key(setting).equals(key))) {
            throw new InvalidInputException(
                    "Two columns are named " + Names.quote(names.get(column)) + ": rename or remove one.");
        }
        // Trailing spaces keep a repeated name apart. The engine refuses the two if it needs them and they differ.
        String name = key;
        while (inputs.containsKey(name)) {
            name += " ";
        }
        inputs.put(name, column);
    }

    private Stream<Parameter> parameters(Predicate<TestStatistic> tests) {
        return Stream.<Provider>concat(engine.tests().stream().filter(tests), engine.priors().stream())
                .flatMap(provider -> engine.inputsOf(provider).stream());
    }

    /** Returns the keys of all the names that any provider takes to mean the same as this one. */
    private Set<String> synonyms(String input) {
        var keys = new HashSet<>(Set.of(Names.key(input)));
        // A fallback name is never in the way, and different tests give the same one different meanings.
        parameters(test -> !test.isFallback())
                .filter(parameter -> !parameter.isFallback())
                .map(parameter -> Stream.concat(Stream.of(parameter.name()), parameter.aliases().stream())
                        .map(Names::key)
                        .toList())
                .filter(group -> group.contains(Names.key(input)))
                .forEach(keys::addAll);
        return keys;
    }

    List<String> names() {
        return names;
    }

    Map<String, Integer> inputs() {
        return inputs;
    }

    int label() {
        return label;
    }

    /** Returns the position of the column of this name, or −1. */
    int find(String name) {
        int exact = names.indexOf(name);
        return exact >= 0 ? exact : names.stream().map(Names::key).toList().indexOf(Names.key(name));
    }

    int column(String name) {
        int position = find(name);
        if (position < 0) {
            throw Names.unknown(
                    "column",
                    name,
                    names.size() > 30 ? Names.nearest(name, names).stream().toList() : names);
        }
        return position;
    }

    /** Returns the position of the one column that gives this input, or −1. */
    int sourceOf(String input) {
        return sources.computeIfAbsent(input, this::findSource);
    }

    private int findSource(String input) {
        Integer direct = inputs.containsKey(input) ? inputs.get(input) : inputs.get(Names.key(input));
        if (direct != null || Reserved.SETTINGS.contains(input) || Reserved.NULLS.contains(input)) {
            return direct != null ? direct : -1;
        }
        // The usual tests are asked first, since another may give the same column another meaning.
        for (boolean usual : List.of(true, false)) {
            List<String> matches = inputs.keySet().stream()
                    .filter(name -> engine.providers().stream()
                            .filter(provider ->
                                    !usual || !(provider instanceof TestStatistic test && test.isFallback()))
                            .anyMatch(
                                    provider -> engine.inputOf(provider, input).isPresent()
                                            && engine.inputOf(provider, input).equals(engine.inputOf(provider, name))))
                    .toList();
            if (matches.size() == 1) {
                return inputs.getOrDefault(matches.get(0), -1);
            }
        }
        return -1;
    }
}
