package dev.bff.meta.table;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Provider;
import dev.bff.core.Bff;
import dev.bff.core.internal.Names;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table's column names, and the inputs that they give. */
final class Header {
    static final int LINES_SEARCHED = 100;

    private static final Pattern NUMBER = Pattern.compile("\\s*+[-+−]?[.,]?\\d[\\d.,]*+\\s*");
    private static final String LABEL = "study";
    private static final List<String> LABELS = List.of(
            LABEL, "slab", "studyname", "label", "author", "authors", "site", "lab", "name", "id", "studyid", "source");

    /** Tells a header from the titles above it and the data below it, by the names that it knows. */
    record Judge(Bff engine, TableOptions options) {
        int score(Line line) {
            return (int) line.cells().stream()
                    .filter(cell -> cell.length() < 200)
                    .map(Names::key)
                    .distinct()
                    .filter(key -> engine.recognizes(key)
                            || options.columns.values().stream()
                                    .anyMatch(name -> Names.key(name).equals(key)))
                    .count();
        }

        /** Returns the first line that has two known names or, failing that, one. A word among data is no header. */
        int headerAmong(List<Line> lines) {
            int best = 0;
            int bestScore = 0;
            boolean afterData = false;
            for (int i = 0; i < Math.min(lines.size(), LINES_SEARCHED) && bestScore < 2; i++) {
                Line line = lines.get(i);
                long numbers = line.cells().stream()
                        .filter(cell -> NUMBER.matcher(cell).matches())
                        .count();
                int score = score(line);
                afterData |= numbers > 0 && (numbers > 1 || line.width() <= 2);
                if (score > bestScore && (!afterData || (bestScore == 0 && score > 1 && numbers <= score))) {
                    best = i;
                    bestScore = score;
                }
            }
            return best;
        }
    }

    private final Bff engine;
    private final List<String> names;

    /** Each input's name, as it is passed on, and its column. */
    private final Map<String, Integer> inputs = new LinkedHashMap<>();

    private int label = -1;

    Header(List<String> names, Judge judge) {
        engine = judge.engine;
        this.names = List.copyOf(names);
        var taken = new HashSet<Integer>();
        judge.options.ignored.forEach(column -> taken.add(column(column)));
        var overridden = new HashSet<String>();
        judge.options.columns.forEach((input, column) -> {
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
                        parameters().map(Parameter::name).collect(Collectors.toCollection(TreeSet::new)));
            }
        });
        for (int i = 0; i < names.size(); i++) {
            String key = Names.key(names.get(i));
            if (!taken.contains(i) && !overridden.contains(key) && engine.recognizes(key)) {
                add(key, i);
            }
        }
        if (inputs.isEmpty()) {
            throw new InvalidInputException(
                    "No column has a name that is known, such as t, r, statistic or n. The first line has "
                            + Names.quote(String.join(" | ", names))
                            + ". Add a header, separate cells by commas, semicolons or tabs, or map a"
                            + " name, as in --column statistic=NAME.");
        }
        for (int i = 0; i < LABELS.size() && label < 0; i++) {
            label = taken.contains(find(LABELS.get(i))) ? -1 : find(LABELS.get(i));
        }
        label = label < 0 && names.get(0).isBlank() ? 0 : label;
    }

    private void add(String key, int column) {
        if (inputs.containsKey(key)
                && parameters().noneMatch(parameter -> Names.keys(parameter).contains(key))) {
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

    private Stream<Parameter> parameters() {
        return Stream.<Provider>concat(engine.tests().stream(), engine.priors().stream())
                .flatMap(provider -> engine.inputsOf(provider).stream());
    }

    /** Returns the keys of all the names that any provider takes to mean the same as this one. */
    private Set<String> synonyms(String input) {
        var keys = new HashSet<>(Set.of(Names.key(input)));
        parameters()
                .map(Names::keys)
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
        Integer direct = inputs.containsKey(input) ? inputs.get(input) : inputs.get(Names.key(input));
        if (direct != null) {
            return direct;
        }
        Set<String> synonyms = synonyms(input);
        List<String> matches = inputs.keySet().stream()
                .filter(name -> synonyms.contains(Names.key(name)))
                .toList();
        return matches.size() == 1 ? inputs.getOrDefault(matches.get(0), -1) : -1;
    }
}
