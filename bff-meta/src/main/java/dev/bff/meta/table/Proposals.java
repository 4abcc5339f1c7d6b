package dev.bff.meta.table;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import dev.bff.api.Parameter;
import dev.bff.api.TestStatistic;
import dev.bff.core.Bff;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.meta.internal.names.ColumnName;
import dev.bff.meta.internal.names.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** The ways in which a header's columns could be given to a test. Each is a map from an input's name to a column. */
final class Proposals {
    /** Each proposal is tried on the rows, so a table of more effects than this is read by its declared names, or as the user says. */
    static final int MOST_EFFECTS = 40;

    private final Header header;
    private final Cells cells;
    private final Bff engine;
    private final Map<String, Integer> declared;

    /** The declared names, and the others whose words leave no doubt. */
    private final Map<String, Integer> plain;

    /** The columns of standard errors, variances and bounds, by the owner that each names. */
    private final ListMultimap<List<String>, Integer> owned = ArrayListMultimap.create();

    /** Those whose owner is no column's name, by what they are about. */
    private final ListMultimap<Set<String>, Integer> unowned = ArrayListMultimap.create();

    private boolean complete = true;

    Proposals(Header header, Cells cells, Bff engine) {
        this.header = header;
        this.cells = cells;
        this.engine = engine;
        Set<List<String>> owners = header.free().stream()
                .map(column -> header.name(column).asOwner())
                .collect(Collectors.toSet());
        for (int column : header.free()) {
            ColumnName name = header.name(column);
            if (name.role().isUncertainty() && owned.get(name.owner()).size() < MOST_EFFECTS) {
                owned.put(name.owner(), column);
                if ((name.owner().isEmpty() || !owners.contains(name.owner()))
                        && unowned.get(name.subject()).size() < MOST_EFFECTS) {
                    unowned.put(name.subject(), column);
                }
            }
        }
        Map<String, Integer> byWords = byWords();
        declared = cells.corrected(
                header.inputs(), header.inputs().containsKey("oe") || byWords.containsKey(Role.O_MINUS_E.input()));
        plain = new LinkedHashMap<>(declared);
        plain.putAll(byWords);
    }

    /** Returns the proposal of the names that providers declare, and of no others. */
    Map<String, Integer> declared() {
        return declared;
    }

    Map<String, Integer> plain() {
        return plain;
    }

    /** Returns every proposal, those that change least first. */
    Set<Map<String, Integer>> all() {
        var all = new LinkedHashSet<>(List.of(declared, without(declared, cells::isFiller)));
        var others = new ArrayList<>(List.of(plain));
        outcomesOfGroups().stream().limit(MOST_EFFECTS + 1).forEach(outcome -> others.add(replacing(plain, outcome)));
        header.free().stream()
                .sorted(Comparator.comparing(column -> !header.isNamed(column)))
                .map(this::estimate)
                .flatMap(Optional::stream)
                .limit(MOST_EFFECTS + 1)
                .map(cells::withRatios)
                .forEach(others::add);
        complete = others.size() <= MOST_EFFECTS + 1;
        for (Map<String, Integer> other : others) {
            all.addAll(List.of(without(other, cells::isFiller), other));
        }
        // A column that the user named may lose to any other that gives the same value by another route.
        if (declared.values().stream().anyMatch(header::isNamed)) {
            declared.values().forEach(rival -> all.add(without(plain, column -> column == rival)));
            all.add(without(
                    plain,
                    column -> plain.entrySet().stream()
                            .anyMatch(input -> input.getValue() == column && givesAStatistic(input.getKey()))));
        }
        return all;
    }

    /** Returns the plain proposal with the columns that a named one has displaced, where this test reads them as something else: a t beside an estimate. */
    Map<String, Integer> withDisplaced(TestStatistic test) {
        var inputs = new LinkedHashMap<>(plain);
        Set<Integer> taken = Set.copyOf(plain.values());
        header.free().stream()
                .filter(column -> !taken.contains(column)
                        && engine.readsColumn(header.names().get(column)))
                .forEach(column -> engine.inputOf(test, header.names().get(column))
                        .filter(Parameter::isFallback)
                        .filter(input -> header.sourceOf(input.name()) < 0)
                        .ifPresent(input -> inputs.putIfAbsent(input.name(), column)));
        return inputs;
    }

    /** Tells whether {@link #all} left no effect out. */
    boolean isComplete() {
        return complete;
    }

    /** Tells whether a column is an effect's uncertainty by default, although the effect has one of its own name, or is another effect's. */
    boolean isForeign(int column, Set<Integer> used) {
        ColumnName name = header.name(column);
        if (!name.role().isUncertainty() || header.isNamed(column)) {
            return false;
        }
        if (name.owner().isEmpty()) {
            return used.stream()
                    .map(other -> header.name(other).asOwner())
                    .filter(owner -> !owner.isEmpty())
                    .flatMap(owner -> owned.get(owner).stream())
                    .anyMatch(own -> header.name(own).role() == name.role()
                            && !header.name(own).isOfPlainRatio()
                            && cells.holdsQuantity(own)
                            && !cells.isFiller(own));
        }
        return header.free().stream()
                .anyMatch(owner ->
                        !used.contains(owner) && header.name(owner).asOwner().equals(name.owner()));
    }

    /** Returns a copy that lacks these columns, unless the user named them. */
    private Map<String, Integer> without(Map<String, Integer> inputs, IntPredicate unwanted) {
        var kept = new LinkedHashMap<>(inputs);
        kept.values().removeIf(column -> unwanted.test(column) && !header.isNamed(column));
        return kept;
    }

    private Map<String, Integer> replacing(Map<String, Integer> inputs, Map<String, Integer> others) {
        Map<String, Integer> all = without(
                inputs,
                column -> others.containsValue(column)
                        || others.keySet().stream().anyMatch(input -> header.sourceOf(input) == column));
        others.forEach(all::putIfAbsent);
        return all;
    }

    private boolean givesAStatistic(String name) {
        return engine.tests().stream()
                .anyMatch(test -> engine.inputOf(test, name)
                        .filter(input -> input.name().equals(Reserved.STATISTIC)
                                || test.conversions().stream()
                                        .anyMatch(route -> route.gives().contains(test.statistic())
                                                && route.needs().get(0).name().equals(input.name())))
                        .isPresent());
    }

    /** Returns the inputs that no declared name gives, and that the words of exactly one other column do. */
    private Map<String, Integer> byWords() {
        var found = new LinkedHashMap<String, Integer>();
        var twice = new HashSet<String>();
        Set<Integer> taken = Set.copyOf(header.inputs().values());
        for (int column : header.free()) {
            if (!taken.contains(column) && cells.column(column).hasNumbers() && !isOfASeries(column)) {
                header.name(column).spellings().stream()
                        .filter(header::isParameter)
                        .findFirst()
                        .filter(input -> header.sourceOf(input) < 0)
                        .filter(input -> found.putIfAbsent(input, column) != null)
                        .ifPresent(twice::add);
            }
        }
        found.keySet().removeAll(twice);
        return found;
    }

    /** Where a name also comes with a 3, its 1 and 2 may be times or two arms of many, and are not the two groups. */
    private boolean isOfASeries(int column) {
        String name = header.names().get(column);
        return name.matches(".*[12].*") && header.find(name.replaceAll("[12]", "3")) >= 0;
    }

    /** Returns the groups' columns for each outcome that has a name, as in stroke_events_trt, or for each group that has. */
    private List<Map<String, Integer>> outcomesOfGroups() {
        Map<List<String>, List<Integer>> byOwner = header.free().stream()
                .filter(column -> header.name(column).couldBeOutcome()
                        && cells.column(column).hasNumbers()
                        && !isOfASeries(column))
                .collect(Collectors.groupingBy(
                        column -> header.name(column).owner(), LinkedHashMap::new, Collectors.toList()));
        List<Integer> bare = byOwner.getOrDefault(List.of(), List.of());
        Map<Integer, Set<Role>> known = Maps.toMap(
                List.of(1, 2),
                group -> roles(bare.stream()
                        .filter(column -> header.name(column).group() == group)
                        .toList()));
        var outcomes = new ArrayList<Map<String, Integer>>();
        byOwner.forEach((owner, columns) -> {
            var outcome = new LinkedHashMap<String, Integer>();
            // A name that has all the columns that one group has, as nrt has in x.nrt and n.nrt beside x.ctrl and
            // n.ctrl, is the other group.
            Set<Role> roles = roles(columns);
            int otherGroup = columns.stream()
                            .anyMatch(column -> header.name(column).group() > 0)
                    ? 0
                    : known.entrySet().stream()
                            .filter(group -> group.getValue().size() > 1
                                    && roles.containsAll(group.getValue())
                                    && (group.getKey() == 2
                                            || known.getOrDefault(2, roles).isEmpty()))
                            .mapToInt(group -> 3 - group.getKey())
                            .min()
                            .orElse(0);
            for (int column : owner.isEmpty() ? List.<Integer>of() : columns) {
                int group = otherGroup > 0 ? otherGroup : header.name(column).group();
                String input = header.name(column).role().input() + group;
                if (engine.recognizes(input)) {
                    outcome.putIfAbsent(input, column);
                }
            }
            if (outcome.size() > 1) {
                outcomes.add(outcome);
            }
        });
        return outcomes;
    }

    private Set<Role> roles(List<Integer> columns) {
        return columns.stream().map(column -> header.name(column).role()).collect(Collectors.toSet());
    }

    /** Returns the proposal in which this column is the estimate, with its own uncertainty and no other effect. */
    private Optional<Map<String, Integer>> estimate(int column) {
        ColumnName name = header.name(column);
        Optional<String> known = declared.entrySet().stream()
                .filter(input -> input.getValue() == column)
                .map(Map.Entry::getKey)
                .findFirst()
                .filter(key -> header.isNamed(column) || name.role() == Role.EFFECT);
        if (name.role().isUncertainty()
                || name.group() > 0
                || !cells.holdsQuantity(column)
                || (header.isNamed(column)
                        && !known.filter(this::givesAStatistic).isPresent())) {
            return Optional.empty();
        }
        Map<String, Integer> own = uncertainty(name.asOwner().isEmpty() ? List.of() : owned.get(name.asOwner()), name);
        own = own.isEmpty() && name.role() == Role.EFFECT ? uncertainty(unowned.get(name.subject()), name) : own;
        own = own.isEmpty() && (name.role() == Role.EFFECT || known.isPresent())
                ? uncertainty(owned.get(List.of()), name)
                : own;
        if (own.isEmpty() && known.isEmpty()) {
            return Optional.empty();
        }
        Map<String, Integer> proposal = without(
                plain,
                other -> other == column
                        || header.name(other).role() == Role.EFFECT
                        || header.name(other).role().isUncertainty());
        proposal.putIfAbsent(known.orElseGet(name::effectInput), column);
        own.forEach((input, other) -> {
            if (header.sourceOf(input) < 0 || !header.isNamed(header.sourceOf(input))) {
                proposal.putIfAbsent(input, other);
            }
        });
        return proposal.containsValue(column) && proposal.keySet().stream().allMatch(engine::recognizes)
                ? Optional.of(proposal)
                : Optional.empty();
    }

    private Map<String, Integer> uncertainty(List<Integer> columns, ColumnName effect) {
        var found = new LinkedHashMap<String, Integer>();
        for (int column : columns) {
            ColumnName name = header.name(column);
            // The standard error of a ratio may be that of its log or not, and dose_low beside dose is a range.
            boolean unclear = name.role().isBound()
                    ? effect.role() != Role.EFFECT && !name.hasAny("ci", "lci", "uci", "95")
                    : name.isOfPlainRatio();
            if (!unclear
                    && !header.isNamed(column)
                    && cells.column(column).hasNumbers()
                    && !cells.isFiller(column)
                    && !cells.isInformation(column)) {
                found.putIfAbsent(name.role().input(), column);
            }
        }
        return found;
    }
}
