package dev.bff.meta.table;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Provider;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import dev.bff.core.Bff;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.ColumnName;
import dev.bff.meta.internal.names.Role;
import dev.bff.meta.internal.names.Topic;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's column names, and the inputs that they give. */
final class Header {
    private static final int MOST_LISTED = 25;

    private static final String LABEL = "study";

    private final Bff engine;
    private final List<String> names;

    /** Each input's name, as it is passed on, and its column. */
    private final Map<String, Integer> inputs = new LinkedHashMap<>();

    private final Map<String, Integer> sources = new ConcurrentHashMap<>();
    private final List<ColumnName> understood;

    /** The first position of each name as it is written, and of each name's key. */
    private final Map<String, Integer> positions;

    private final Map<String, Integer> positionsOfKeys;

    /** The columns that the user gave to an input. */
    private final Set<Integer> named = new HashSet<>();

    /** The columns that may be read: those that are neither ignored nor have another job. */
    private final List<Integer> free;

    private int label = -1;

    private Header(Header other, Map<String, Integer> inputs) {
        engine = other.engine;
        names = other.names;
        understood = other.understood;
        positions = other.positions;
        positionsOfKeys = other.positionsOfKeys;
        named.addAll(other.named);
        free = other.free;
        label = other.label;
        this.inputs.putAll(inputs);
    }

    Header(List<String> names, Bff engine, TableOptions options) {
        this.engine = engine;
        this.names = List.copyOf(names);
        understood = ColumnName.ofAll(names);
        positions = new HashMap<>();
        positionsOfKeys = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            positions.putIfAbsent(names.get(i), i);
            positionsOfKeys.putIfAbsent(Names.key(names.get(i)), i);
        }
        var taken = new HashSet<Integer>();
        options.choices.ignored.forEach(column -> taken.add(column(column)));
        var overridden = new HashSet<String>();
        options.choices.columns.forEach((input, column) -> {
            taken.add(column(column));
            if (Names.key(input).equals(LABEL)) {
                label = column(column);
            } else if (Names.key(input).equals(Setting.MEASURE) && !engine.readsColumn(input)) {
                throw InvalidInputException.of(
                        Code.NOT_ALLOWED,
                        "column",
                        "One measure holds for a whole table, so it is no column: give {{measure}}, and choose its rows with {{where}}.");
            } else if (engine.recognizes(input)) {
                inputs.put(input, column(column));
                named.add(column(column));
                overridden.addAll(synonyms(input));
            } else {
                throw Names.unknown(
                        "input",
                        input,
                        parameters(test -> true).map(Parameter::name).collect(Collectors.toCollection(TreeSet::new)));
            }
        });
        List<Integer> jobs = options.choices.jobs.stream()
                .flatMap(job -> Values.columnsIn(job, name -> find(name) >= 0).stream())
                .map(this::column)
                .toList();
        free = IntStream.range(0, names.size())
                .filter(i -> named.contains(i) || !(taken.contains(i) || jobs.contains(i)))
                .boxed()
                .toList();
        List<String> keys = groupKeys();
        for (int i : free) {
            if (!named.contains(i) && !overridden.contains(keys.get(i)) && engine.readsColumn(keys.get(i))) {
                add(keys.get(i), i);
            }
        }
        if (inputs.isEmpty() && understood.stream().noneMatch(HeaderNames::hasKnownWords)) {
            throw InvalidInputException.of(Message.of(
                            Code.UNREADABLE_TABLE,
                            "No column has a name that is known, such as t, r, statistic or n. The first line has "
                                    + Names.quote(String.join(" | ", names))
                                    + ". Add a header, separate cells by commas, semicolons, tabs or spaces, or map a"
                                    + " name, as in {{column}} statistic=NAME.")
                    .about("table")
                    .offering(names));
        }
        label = label >= 0
                ? label
                : Topic.LABELS.stream()
                        .map(this::find)
                        .filter(column -> column >= 0 && !taken.contains(column))
                        .findFirst()
                        .orElse(-1);
        label = label < 0 && names.get(0).isBlank() ? 0 : label;
    }

    /** Returns the columns' keys. Names that each stand twice, as RevMan's Events and Total do, are two groups' in turn. */
    private List<String> groupKeys() {
        List<String> keys = names.stream().map(Names::key).toList();
        Multiset<String> counts = HashMultiset.create(keys);
        Set<String> paired = counts.elementSet().stream()
                .filter(key -> counts.count(key) == 2
                        && engine.readsColumn(key + 1)
                        && engine.readsColumn(key + 2)
                        && !counts.contains(key + 1)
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
        if (inputs.containsKey(key + " ".repeat(MOST_LISTED))
                || (inputs.containsKey(key)
                        && Reserved.SETTINGS.stream()
                                .anyMatch(setting -> Names.key(setting).equals(key)))) {
            throw InvalidInputException.of(
                    Code.UNREADABLE_TABLE,
                    "Several columns are named " + Names.quote(names.get(column))
                            + ": keep one, and rename or remove the others.");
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

    /** Returns the same columns, giving these inputs. */
    Header with(Map<String, Integer> others) {
        return new Header(this, others);
    }

    /** Returns a copy in which every column whose name has a role counts as an input. */
    Header withEveryQuantity() {
        Header all = with(inputs);
        free.stream()
                .filter(column -> name(column).role() != Role.NONE)
                .forEach(column -> all.inputs.put("column " + column, column));
        return all;
    }

    ColumnName name(int column) {
        return understood.get(column);
    }

    List<Integer> free() {
        return free;
    }

    boolean isNamed(int column) {
        return named.contains(column);
    }

    /** Tells whether a name is that of a test's or a prior's parameter, and so of no setting. */
    boolean isParameter(String name) {
        return engine.readsColumn(name)
                && Stream.<Provider>concat(engine.tests().stream(), engine.priors().stream())
                        .anyMatch(provider -> engine.inputOf(provider, name).isPresent());
    }

    /** Tells whether this test reads a name or, for none, whether any test does. */
    boolean isParameterOf(Optional<TestStatistic> test, String name) {
        return test.map(Stream::of)
                .orElseGet(() -> engine.tests().stream())
                .anyMatch(reader -> engine.inputOf(reader, name).isPresent());
    }

    /** Tells whether a column gives a test's input other than a count, which a reading may rightly have no use for. */
    boolean givesAResult(int column) {
        return inputs.entrySet().stream()
                .filter(input -> input.getValue() == column)
                .anyMatch(input -> engine.tests().stream()
                        .flatMap(test -> engine.inputOf(test, input.getKey()).stream())
                        .anyMatch(parameter -> !parameter.isCount()));
    }

    /** Returns the sentences that list the columns which give no input, and say how to name one. */
    Optional<String> unusedColumns() {
        Set<Integer> read = Set.copyOf(inputs.values());
        List<String> unused = free.stream()
                .filter(column -> column != label && !read.contains(column))
                .map(names::get)
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        return unused.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "These columns were not used: "
                                + Names.listed(unused, MOST_LISTED)
                                + ". If one holds an input, name it with {{column}} statistic=NAME, or likewise for se, n, events1, mean2 and the others.");
    }

    Bff engine() {
        return engine;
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
        Integer exact = positions.get(name);
        return exact != null ? exact : positionsOfKeys.getOrDefault(Names.key(name), -1);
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
